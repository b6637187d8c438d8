/** Bands, responses and solvers behind the filter designs. Not part of the promised API. */
package org.mdsp.fir.internal;
