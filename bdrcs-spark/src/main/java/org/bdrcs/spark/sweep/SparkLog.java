package org.bdrcs.spark.sweep;

import java.nio.file.Path;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.apache.spark.SparkConf;

/** Keeps Spark's and Hadoop's logging off the terminal. */
final class SparkLog {
  static final String FILE_NAME = "spark.log";

  /** These write several lines a task, which overnight come to gigabytes. */
  private static final List<String> VERBOSE_LOGGERS =
      List.of("scheduler", "storage", "executor", "broadcast", "SparkContext");

  private SparkLog() {}

  static void silence() {
    var builder = builder();
    builder.add(builder.newAppender("none", "Null"));
    builder.add(builder.newRootLogger(Level.OFF).add(builder.newAppenderRef("none")));
    apply(builder);
  }

  static void writeTo(Path folder) {
    // Under spark-submit 4, Spark's first message would bring its own configuration back.
    new SparkConf(false).initializeLogIfNecessary(false, true);
    var builder = builder();
    // Log4j would expand ${...} in the folder's name.
    String file = folder.resolve(FILE_NAME).toString().replace("${", "$${");
    builder.add(
        builder
            .newAppender("file", "File")
            .addAttribute("fileName", file)
            .add(
                builder
                    .newLayout("PatternLayout")
                    .addAttribute("charset", "UTF-8")
                    .addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex")));
    VERBOSE_LOGGERS.forEach(
        name -> builder.add(builder.newLogger("org.apache.spark." + name, Level.WARN)));
    builder.add(builder.newRootLogger(Level.INFO).add(builder.newAppenderRef("file")));
    apply(builder);
  }

  /** Log4j has a context for each class loader, and under spark-submit ours is not Spark's. */
  private static void apply(ConfigurationBuilder<BuiltConfiguration> builder) {
    if (LogManager.getContext(SparkConf.class.getClassLoader(), false)
        instanceof LoggerContext context) {
      context.reconfigure(builder.build());
    }
  }

  private static ConfigurationBuilder<BuiltConfiguration> builder() {
    return ConfigurationBuilderFactory.newConfigurationBuilder()
        .setStatusLevel(Level.OFF)
        .setShutdownHook("disable");
  }
}
