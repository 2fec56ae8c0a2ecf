/** Blind methods as a choice of stages, and restoring a picture in tiles. */
@Internal
@NullMarked
package org.bdrcs.pipeline;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
