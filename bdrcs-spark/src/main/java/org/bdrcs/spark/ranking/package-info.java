/** Compares methods on the cases that they share. */
@Internal
@NullMarked
package org.bdrcs.spark.ranking;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
