/** The estimator of Michaeli and Irani (2014). */
@Internal
@NullMarked
package org.bdrcs.estimation.recurrence;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
