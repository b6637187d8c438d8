/** Recorded steps over many files, on threads or on a cluster. The shell and the menu share it. */
package org.mdsp.host.batch;
