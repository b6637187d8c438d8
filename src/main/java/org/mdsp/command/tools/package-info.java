/** Plugins &gt; MDSP &gt; Tools: images to try the other commands on. */
package org.mdsp.command.tools;
