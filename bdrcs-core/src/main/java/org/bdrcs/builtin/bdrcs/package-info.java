/** BD-RCS as published. */
@Internal
@NullMarked
package org.bdrcs.builtin.bdrcs;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
