/** PBM, PGM and PPM. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.pnm;
