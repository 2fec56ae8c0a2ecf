/** The files that programs read: CSV, and the chosen configs. */
@Internal
@NullMarked
package org.bdrcs.spark.report.export;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
