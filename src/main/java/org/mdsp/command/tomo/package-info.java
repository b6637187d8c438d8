/** Plugins &gt; MDSP &gt; Tomography. */
package org.mdsp.command.tomo;
