/** TIFF, with ImageJ's and OME's stacks. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.tiff;
