/** The third stage: improving an estimated kernel at full size. */
@Internal
@NullMarked
package org.bdrcs.refinement;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
