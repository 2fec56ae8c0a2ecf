/** The content of each table. */
@Internal
@NullMarked
package org.bdrcs.spark.report.table;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
