/** The commands of the menu Spectra and Waves. */
package org.mdsp.command.wave;
