package org.bdrcs.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetsCommandTest {
  private static final byte[] CONTENT = "pixels".getBytes(UTF_8);

  @TempDir Path data;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String address;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/set",
        exchange -> {
          requests.add(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(200, CONTENT.length);
          exchange.getResponseBody().write(CONTENT);
          exchange.close();
        });
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aWrongHashKeepsNothingAndSaysWhatToDoByHand() {
    Cli run = Cli.run("datasets", "fetch", "levin", "--data", data, "--from", address + "/set");
    assertThat(run.exit()).isOne();
    assertThat(run.err())
        .contains("SHA-256", "im01_ker01.mat to im04_ker08.mat", data.resolve("levin").toString());
    assertThat(data).isEmptyDirectory();
  }

  @Test
  void onlyThePickedFilesAreAskedFor() {
    Cli.run("datasets", "fetch", "lai/test/text_*", "--data", data, "--from", address + "/set");
    assertThat(requests).containsExactly("/set/ker_lai/text_04_kernel_01.png");
  }

  @Test
  void sharpScenesAndPathsAreAskedForByTheirPublishedNames() {
    Cli.run(
        "datasets", "fetch", "lai/tuning/text_*/sharp", "--data", data, "--from", address + "/set");
    Cli run =
        Cli.run(
            "datasets",
            "fetch",
            "trajectories/gyro_02",
            "--data",
            data,
            "--from",
            address + "/set");
    assertThat(requests).containsExactly("/set/sharp/text_01.png", "/set/gyro_02/gyro.txt");
    assertThat(run.err()).contains("gyro_02/gyro.txt to gyro_02/info.txt");
  }

  @Test
  void aMissingFileSaysSoToo() {
    Cli run = Cli.run("datasets", "fetch", "paper", "--data", data, "--from", address + "/gone");
    assertThat(run.exit()).isOne();
    assertThat(run.err()).contains("it is not there", "by hand");
  }

  @Test
  void listCountsFilesUnderEitherName() throws IOException {
    Files.write(Files.createDirectory(data.resolve("levin")).resolve("im01_ker02.mat"), CONTENT);
    assertThat(Cli.run("datasets", "list", "--data", data).assertSucceeded().out())
        .contains("6 of  6", "0 of  4", "1 of 32");
    Cli.run("datasets", "fetch", "levine").assertRefused("did you mean 'levin'");
  }
}
