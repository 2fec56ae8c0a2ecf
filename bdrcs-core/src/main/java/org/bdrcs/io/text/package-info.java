/** Tables of numbers in text. */
@org.bdrcs.base.Internal
@org.jspecify.annotations.NullMarked
package org.bdrcs.io.text;
