/** What the formats share: samples, axes, and metadata with its TIFF directories. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.codec;
