/** BD-RCS with the extensions that its paper proposes. */
@Internal
@NullMarked
package org.bdrcs.builtin.alt;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
