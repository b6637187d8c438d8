/** The menu Plugins &gt; MDSP: dialogs, preview, the recorder and macros, in Fiji and ImageJ. */
package org.mdsp.host.imagej;
