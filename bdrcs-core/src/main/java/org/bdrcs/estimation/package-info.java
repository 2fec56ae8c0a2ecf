/** The second stage: kernel estimators, and the pyramid that they run on. */
@Internal
@NullMarked
package org.bdrcs.estimation;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
