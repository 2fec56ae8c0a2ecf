/** MATLAB's files. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.mat;
