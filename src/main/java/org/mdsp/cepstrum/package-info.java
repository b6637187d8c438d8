/** The cepstrum, which turns convolution into addition, and what follows from it. */
package org.mdsp.cepstrum;
