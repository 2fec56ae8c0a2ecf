/** Mergeable statistics of points: counts, exact sums, means and their intervals. */
@Internal
@NullMarked
package org.bdrcs.spark.reduce;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
