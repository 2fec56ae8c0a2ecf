/** One grid point from its image to its scores. */
@Internal
@NullMarked
package org.bdrcs.spark.point;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
