/** The fifth stage: non-blind deconvolution. */
@Internal
@NullMarked
package org.bdrcs.deconvolution;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
