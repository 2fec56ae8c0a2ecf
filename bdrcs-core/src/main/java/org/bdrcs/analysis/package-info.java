/** The first stage: what an image tells of its noise, contrast, clipping and spectrum. */
@Internal
@NullMarked
package org.bdrcs.analysis;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
