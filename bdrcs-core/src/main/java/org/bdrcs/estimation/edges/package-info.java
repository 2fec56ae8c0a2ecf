/** The estimator of Xu and Jia (2010). */
@Internal
@NullMarked
package org.bdrcs.estimation.edges;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
