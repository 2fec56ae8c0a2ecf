package org.bdrcs.spark.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;

/**
 * A progress bar with the time left. On a terminal it redraws one line; in a log it adds a plain
 * line now and then. Thread-safe.
 */
final class Progress implements AutoCloseable {
  /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
  private static final String TERMINAL_PROPERTY = "bdrcs.terminal";

  private static final int LINE_WIDTH = 79;
  private static final int BAR_WIDTH = 20;
  private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();
  private static final long LOG_NANOS = Duration.ofSeconds(10).toNanos();

  /** The speed of the first steps says little, so nothing is extrapolated from less than these. */
  private static final double LEAST_SHARE = 0.1;

  private static final double LEAST_SECONDS = 3;

  private final PrintWriter err;
  private final String label;
  private final boolean terminal;
  private final LongSupplier clock;
  private final long started;
  private long total;
  private long done;
  private long lastShown;
  private String note = "";
  private int drawnWidth;
  private OptionalDouble secondsLeft = OptionalDouble.empty();

  Progress(PrintWriter err, String label, long total, boolean terminal, LongSupplier clock) {
    this.err = err;
    this.label = Failures.oneLine(label);
    this.total = total;
    this.terminal = terminal;
    this.clock = clock;
    started = clock.getAsLong();
    lastShown = started;
    if (terminal) {
      show();
    }
  }

  /** A bar of {@code total} steps. With exactly 100 it shows the percentage alone. */
  static Progress start(PrintWriter err, String label, long total) {
    return new Progress(err, label, total, onTerminal(), System::nanoTime);
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  static boolean onTerminal() {
    String told = System.getProperty(TERMINAL_PROPERTY);
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  synchronized void step() {
    stepTo(done + 1);
  }

  synchronized void stepTo(long steps) {
    done = Math.min(steps, total);
    long now = clock.getAsLong();
    // An overnight log gets a line for each twentieth of the time gone, not one every ten seconds.
    if (now - lastShown >= (terminal ? REDRAW_NANOS : Math.max(LOG_NANOS, (now - started) / 20))) {
      lastShown = now;
      show();
    }
  }

  /** Changes the number of steps, for work that is planned as it goes. */
  synchronized void setTotal(long steps) {
    total = Math.max(steps, done);
  }

  /** Gives the time left for steps of unequal cost. NaN says that it is not known yet. */
  synchronized void setSecondsLeft(double seconds) {
    secondsLeft = OptionalDouble.of(seconds);
  }

  /** Sets a few words to follow the time, such as the count of failures. */
  synchronized void note(String text) {
    note = Failures.oneLine(text);
  }

  /** Prints a line of its own without tearing the bar. */
  synchronized void println(String line) {
    erase();
    err.println(line);
    if (terminal) {
      show();
    }
  }

  /** Leaves a last line if all is done. Otherwise it leaves nothing, as an error follows. */
  @Override
  public synchronized void close() {
    erase();
    if (done == total && total > 0) {
      err.println(label + ": " + state());
    }
    err.flush();
  }

  private void show() {
    if (terminal) {
      int filled = total == 0 ? 0 : (int) (BAR_WIDTH * done / total);
      String bar = " [" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + state();
      // A line that wraps cannot be redrawn.
      String line = cut(cut(label, Math.max(12, LINE_WIDTH - bar.length())) + bar, LINE_WIDTH);
      err.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
      drawnWidth = line.length();
    } else {
      err.println(label + ": " + state());
    }
    err.flush();
  }

  private void erase() {
    if (drawnWidth > 0) {
      err.print("\r" + " ".repeat(drawnWidth) + "\r");
      drawnWidth = 0;
    }
  }

  private String state() {
    StringBuilder state = new StringBuilder().append(total == 0 ? 0 : 100 * done / total);
    state.append(total == 100 ? "%" : "% (" + done + "/" + total + ")");
    double seconds = (clock.getAsLong() - started) / 1e9;
    double left =
        secondsLeft.orElse(
            done < LEAST_SHARE * total ? Double.NaN : seconds * (total - done) / done);
    if (done == total) {
      state.append(" in ").append(inWords(seconds));
    } else if (seconds >= LEAST_SECONDS && Double.isFinite(left)) {
      state.append(", ").append(inWords(left)).append(" left");
    }
    return state.append(note.isEmpty() ? "" : ", " + note).toString();
  }

  private static String inWords(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return String.format(Locale.ROOT, whole < 10 ? "%.1f s" : "%.0f s", seconds);
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  private static String cut(String text, int width) {
    return text.length() <= width ? text : text.substring(0, width - 3) + "...";
  }
}
