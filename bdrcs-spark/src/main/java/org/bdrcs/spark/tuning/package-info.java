/** Chooses among a method's settings: cross-validation and successive halving. */
@Internal
@NullMarked
package org.bdrcs.spark.tuning;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
