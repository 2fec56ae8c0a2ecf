/** The search for a turning camera's path. */
@Internal
@NullMarked
package org.bdrcs.refinement.path;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
