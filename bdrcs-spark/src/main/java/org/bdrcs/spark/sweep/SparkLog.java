package org.bdrcs.spark.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.spark.SparkConf;
import org.bdrcs.spark.store.RunFolder;

/**
 * Copies Spark's and Hadoop's log to a run's folder. A site's own logging stays as it is. Where
 * there is none, the log stays off the terminal.
 */
public final class SparkLog extends AbstractAppender implements AutoCloseable {
  static final String FILE_NAME = "spark.log";

  /** These write several lines a task, which overnight come to gigabytes. */
  private static final List<String> VERBOSE_LOGGERS =
      Stream.of("scheduler", "storage", "executor", "broadcast", "SparkContext")
          .map(name -> "org.apache.spark." + name)
          .toList();

  private final LoggerContext context;

  /** Spark may start before the folder is known, and its log then waits in memory. */
  private OutputStream out = new ByteArrayOutputStream();

  private SparkLog(LoggerContext context) {
    super(
        FILE_NAME,
        null,
        PatternLayout.newBuilder()
            .withCharset(UTF_8)
            .withPattern("%d{ISO8601} %p %c{1}: %m%n%ex")
            .build(),
        true,
        Property.EMPTY_ARRAY);
    this.context = context;
  }

  /**
   * Tames Spark's default logging. A driver in a cluster has no terminal, and keeps its console.
   */
  public static void keepOffTheTerminal() {
    // Otherwise Spark's first message would bring its default back.
    new SparkConf(false).initializeLogIfNecessary(false, true);
    LoggerContext context = context();
    Configuration configuration = context.getConfiguration();
    String source = configuration.getConfigurationSource().getLocation();
    if (source == null || source.contains("org/apache/spark/log4j2-")) {
      VERBOSE_LOGGERS.forEach(
          name -> configuration.addLogger(name, new LoggerConfig(name, Level.WARN, true)));
      if (!Deployment.driverIsInCluster()) {
        LoggerConfig root = configuration.getRootLogger();
        List.copyOf(root.getAppenders().keySet()).forEach(root::removeAppender);
      }
      context.updateLoggers();
    }
  }

  static SparkLog open() {
    keepOffTheTerminal();
    SparkLog log = new SparkLog(context());
    log.start();
    log.context.getConfiguration().getRootLogger().addAppender(log, Level.INFO, null);
    return log;
  }

  /** Appends the log so far to the folder's. A local one also gets all that follows. */
  void writeTo(RunFolder folder) throws IOException {
    byte[] early;
    synchronized (this) {
      if (!(out instanceof ByteArrayOutputStream buffer)) {
        return;
      }
      early = buffer.toByteArray();
      buffer.reset();
      if (!folder.isRemote()) {
        out = new FileOutputStream(folder.file(FILE_NAME), true);
        out.write(early);
        return;
      }
    }
    // Hadoop's own threads log while it writes, so this must not hold the lock.
    folder.write(FILE_NAME, Bytes.concat(folder.read(FILE_NAME).orElse(new byte[0]), early));
  }

  @Override
  public synchronized void append(LogEvent event) {
    if (event.getLevel().isMoreSpecificThan(Level.WARN)
        || VERBOSE_LOGGERS.stream().noneMatch(event.getLoggerName()::startsWith)) {
      try {
        out.write(getLayout().toByteArray(event));
      } catch (IOException diskIsFull) {
        // Storing the results fails too, and says why.
        out = OutputStream.nullOutputStream();
      }
    }
  }

  @Override
  public void close() throws IOException {
    context.getConfiguration().getRootLogger().removeAppender(FILE_NAME);
    synchronized (this) {
      out.close();
    }
  }

  /** Log4j has a context for each class loader, and under spark-submit ours is not Spark's. */
  private static LoggerContext context() {
    return LogManager.getContext(SparkConf.class.getClassLoader(), false)
            instanceof LoggerContext sparks
        ? sparks
        // The site sends Log4j's messages to another library, so the file stays empty.
        : new LoggerContext(FILE_NAME);
  }
}
