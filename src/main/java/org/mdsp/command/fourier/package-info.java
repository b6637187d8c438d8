/** The commands of the menu Fourier. */
package org.mdsp.command.fourier;
