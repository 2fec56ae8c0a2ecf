/** The built-in methods: their names, parameters and stages. */
@Internal
@NullMarked
package org.bdrcs.builtin;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
