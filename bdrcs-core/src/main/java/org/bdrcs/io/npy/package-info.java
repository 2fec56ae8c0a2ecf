/** NumPy's arrays. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.npy;
