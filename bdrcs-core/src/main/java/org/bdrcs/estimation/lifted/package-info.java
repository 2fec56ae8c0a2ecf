/** The estimator of {@code bdrcs-plus}. */
@Internal
@NullMarked
package org.bdrcs.estimation.lifted;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
