/** Tables, and their forms in Markdown, LaTeX, CSV and plain text. Users' text stays text. */
@Internal
@NullMarked
package org.bdrcs.spark.report.format;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
