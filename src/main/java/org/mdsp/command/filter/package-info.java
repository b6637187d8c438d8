/** The commands of the menu Filter. */
package org.mdsp.command.filter;
