/** The methods of convolution and the choice between them. Not part of the public API. */
package org.mdsp.convolve.internal;
