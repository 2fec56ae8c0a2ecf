/** The command line. Only {@code sweep} starts Spark. */
@Internal
@NullMarked
package org.bdrcs.spark.cli;

import org.bdrcs.base.Internal;
import org.jspecify.annotations.NullMarked;
