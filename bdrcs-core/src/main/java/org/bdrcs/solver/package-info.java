/** The Fourier solve, and the priors that estimators and deconvolvers share. */
@Internal
@NullMarked
package org.bdrcs.solver;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
