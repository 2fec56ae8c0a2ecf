/** The steps of one point: case → blur estimate → restoration → scores. */
@Internal
@NullMarked
package org.bdrcs.spark.point;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
