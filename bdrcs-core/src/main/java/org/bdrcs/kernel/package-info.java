/** Fitting, pruning and centring of kernel estimates. */
@Internal
@NullMarked
package org.bdrcs.kernel;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
