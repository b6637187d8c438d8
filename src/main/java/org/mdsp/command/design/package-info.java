/** The commands of the menu Design. */
package org.mdsp.command.design;
