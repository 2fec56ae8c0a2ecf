/** BM3D deblurring. */
@Internal
@NullMarked
package org.bdrcs.builtin.bm3d;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
