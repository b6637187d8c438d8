/** Text files and safe writing, shared by the hosts. Not part of the public API. */
package org.mdsp.io.internal;
