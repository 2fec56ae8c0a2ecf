/** Assembles the report of a run, and writes its files. */
@Internal
@NullMarked
package org.bdrcs.spark.report;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
