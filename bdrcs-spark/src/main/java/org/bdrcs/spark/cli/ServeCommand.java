package org.bdrcs.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.bdrcs.spark.point.Message;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/**
 * Runs commands for the Python package, one after another in this JVM. A request has the arguments
 * and the standard input. Each line of the standard error goes back as it is written, and then the
 * exit code and the output.
 */
@Command(name = "serve", hidden = true, header = "Serve the Python package. Not for other uses.")
final class ServeCommand implements Callable<Integer> {
  private final OutputStream answers =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  @Override
  public Integer call() throws IOException {
    InputStream requests = System.in;
    System.setOut(System.err);
    // A sweep would otherwise go on after Python was killed.
    ProcessHandle.current().parent().ifPresent(ServeCommand::endWith);
    answers.write(Message.GREETING.getBytes(UTF_8));
    answers.flush();
    while (true) {
      Message request;
      try {
        request = Message.read(requests);
      } catch (EOFException pythonHasEnded) {
        return ExitCode.OK;
      }
      send(answer(request));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the exit.
  private static void endWith(ProcessHandle parent) {
    parent.onExit().thenRun(() -> System.exit(ExitCode.SOFTWARE));
  }

  private Message answer(Message request) {
    List<String> words = new ArrayList<>();
    request.header().path("arguments").forEach(word -> words.add(word.asText()));
    String[] arguments = words.toArray(String[]::new);
    System.setIn(new ByteArrayInputStream(request.blobs().get(0)));
    CommandLine line = Main.commandLineFor(arguments);
    StringWriter out = new StringWriter();
    int exit = Main.run(line, new PrintWriter(out), new PrintWriter(new Notes(), true), arguments);
    CommandLine sweep = line.getSubcommands().get("sweep");
    Message answer =
        Message.of(
            sweep == null
                ? List.of()
                : sweep
                    .<SweepCommand>getCommand()
                    .reported()
                    .flatMap(folder -> folder.read("results.csv"))
                    .stream()
                    .toList());
    answer.header().put("exit", exit).put("out", out.toString());
    return answer;
  }

  private synchronized void send(Message message) throws IOException {
    message.write(answers);
  }

  private final class Notes extends Writer {
    private final StringBuilder line = new StringBuilder();

    @Override
    public void write(char[] text, int start, int length) throws IOException {
      for (int i = start; i < start + length; i++) {
        line.append(text[i]);
        if (text[i] == '\n') {
          Message note = Message.of(List.of());
          note.header().put("note", line.toString().stripTrailing());
          line.setLength(0);
          send(note);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
