/** Storage, threads and checks behind the public values. Nothing here is promised to stay. */
package org.mdsp.signal.internal;
