/** The projectors, the methods of reconstruction, and the preparation of raw scans. */
package org.mdsp.tomo.internal;
