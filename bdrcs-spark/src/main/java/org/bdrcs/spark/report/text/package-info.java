/** The report's wording: names of cases and scores, the conclusion and its caveats. */
@Internal
@NullMarked
package org.bdrcs.spark.report.text;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
