/** What lets scripts call the commands through SciJava's {@code CommandService}. */
package org.mdsp.host.script;
