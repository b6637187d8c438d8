/** The loops, proofs and optimisers behind recursive filters. Not part of the API. */
package org.mdsp.iir.internal;
