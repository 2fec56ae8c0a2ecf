/** The study that fits and checks the model behind a verdict. */
@Internal
@NullMarked
package org.bdrcs.benchmarks.confidence;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
