package org.bdrcs.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.WarmUp;
import org.bdrcs.spark.sweep.Deployment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point, for the launcher and for {@code spark-submit}. */
@Command(
    name = "bdrcs",
    description = "Blind image deblurring, and a Spark harness that benchmarks it.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Results go to standard output; progress and warnings to standard error.",
      "Exit codes: 0 on success, 1 if some work failed, 2 for bad usage or input.",
      "BDRCS_JAVA_OPTS holds options for Java, such as -Xmx8g.",
    })
public final class Main {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          DeblurCommand.class,
          SweepCommand.class,
          ExportCommand.class,
          ReportCommand.class,
          ShowCommand.class,
          VerifyCommand.class,
          DatasetsCommand.class,
          BlurCommand.class,
          PsfCommand.class,
          ScoreCommand.class,
          MethodsCommand.class,
          BenchCommand.class,
          ServeCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version, the JVM, the FFT back end and the commit.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "bdrcs: %5$s%n");
    VectorModule.load();
    if (isDeblur(args) || List.of(args).equals(List.of("serve"))) {
      WarmUp.start();
    }
    LastMessage err = new LastMessage(writer(FileDescriptor.err, "stderr"));
    int code = run(writer(FileDescriptor.out, "stdout"), err, args);
    // YARN counts any call of exit as a failure without a reason; an exception gives it one.
    if (code != ExitCode.OK && Deployment.isYarnDriver()) {
      throw new IllegalStateException(err.message);
    }
    if (code != ExitCode.OK || System.getProperty("spark.master") == null) {
      System.exit(code);
    }
  }

  /** Remembers the last of our own messages. */
  private static final class LastMessage extends PrintWriter {
    private String message = "bdrcs failed; see the driver's log";

    LastMessage(PrintWriter err) {
      super(err, true);
    }

    @Override
    public void println(String line) {
      message = line.startsWith("bdrcs: ") ? line : message;
      super.println(line);
    }
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(commandLineFor(args), out, err, args);
  }

  /** A parser that is enough for these arguments. */
  static CommandLine commandLineFor(String[] args) {
    return isDeblur(args) ? commandLine(List.of(DeblurCommand.class)) : commandLine();
  }

  static int run(CommandLine line, PrintWriter out, PrintWriter err, String[] args) {
    line.setOut(out).setErr(err);
    try {
      if (args.length == 0) {
        line.usage(err);
        return ExitCode.USAGE;
      }
      return line.execute(args);
    } catch (OutOfMemoryError | NoClassDefFoundError error) {
      return Failures.report(error, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** A run of {@code deblur} can be so short that the JVM's start-up time matters. */
  private static boolean isDeblur(String[] args) {
    return args.length > 0 && args[0].equals("deblur");
  }

  /** The parser of every command. */
  public static CommandLine commandLine() {
    return commandLine(SUBCOMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> subcommands) {
    CommandLine line = new CommandLine(new Main());
    subcommands.forEach(line::addSubcommand);
    Converters.registerWith(line);
    line.getCommandSpec()
        .versionProvider(
            () ->
                new String[] {
                  "bdrcs " + Build.version(),
                  "Java " + Runtime.version() + ", FFT back end " + Fft.backend(),
                  Build.sources(Build.versions())
                });
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setInterpolateVariables(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setParameterExceptionHandler((misuse, args) -> Failures.reportMisuse(misuse))
        .setExecutionExceptionHandler((fault, at, parsed) -> Failures.report(fault, at.getErr()))
        .setExecutionStrategy(Main::execute);
    return line;
  }

  private static int execute(CommandLine.ParseResult parsed) {
    int code = new CommandLine.RunLast().execute(parsed);
    CommandLine line = parsed.commandSpec().commandLine();
    if (code == ExitCode.OK && line.getOut().checkError()) {
      line.getErr().println("bdrcs: standard output could not be written to its end");
      return ExitCode.SOFTWARE;
    }
    return code;
  }

  /** UTF-8, except on a Windows console, which shows only its own code page. */
  private static PrintWriter writer(FileDescriptor descriptor, String stream) {
    String console =
        System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding"));
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    Charset charset =
        windows && console != null && Progress.onTerminal() ? Charset.forName(console) : UTF_8;
    return new PrintWriter(new FileOutputStream(descriptor), true, charset);
  }
}
