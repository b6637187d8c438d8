/** The commands of the menu Lattice. */
package org.mdsp.command.lattice;
