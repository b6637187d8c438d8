/** The shell: {@code mdsp <command> [--option value]... [input] -o <output>}. */
package org.mdsp.host.cli;
