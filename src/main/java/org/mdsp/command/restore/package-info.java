/** The commands of the Restore menu. */
package org.mdsp.command.restore;
