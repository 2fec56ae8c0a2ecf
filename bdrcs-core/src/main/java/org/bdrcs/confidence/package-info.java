/** The fourth stage: whether a kernel should be applied. */
@Internal
@NullMarked
package org.bdrcs.confidence;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
