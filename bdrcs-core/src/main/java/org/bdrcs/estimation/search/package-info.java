/** The estimator of {@code bdrcs-plus}. */
@Internal
@NullMarked
package org.bdrcs.estimation.search;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
