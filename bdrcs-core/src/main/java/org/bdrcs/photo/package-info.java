/** Whole photographs: a filter for every channel, from any method. */
@Internal
@NullMarked
package org.bdrcs.photo;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
