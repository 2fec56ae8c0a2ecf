/** Estimators whose prior is on an image's local minima. */
@Internal
@NullMarked
package org.bdrcs.estimation.minima;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
