package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GyroLogsTest {
  /**
   * The exposure runs from 10.52 to 10.611 s. Yaw and pitch are steady, and the roll's rate is t −
   * 10.
   */
  private static final Map<String, String> LOGS =
      Map.of(
          "gyro.txt", "9 9 9 0.2 -0.4 0 10\n9 9 9 0.2 -0.4 0.55 10.55\n9 9 9 0.2 -0.4 1 11\n",
          "info.txt", "10 0.091 10.691 11");

  @TempDir Path data;

  @Test
  void fetchedLogsBecomeHalfTheIntegralOfTheirRates() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          byte[] log = LOGS.get(exchange.getRequestURI().getPath().substring(1)).getBytes(UTF_8);
          exchange.sendResponseHeaders(200, log.length);
          exchange.getResponseBody().write(log);
          exchange.close();
        });
    server.start();
    String address = "http://127.0.0.1:" + server.getAddress().getPort();
    Manifest.PinnedFile path = manifest(address).needed("made").get(0);
    try {
      for (Manifest.PinnedFile log : path.published()) {
        Download.fetch(log.member(), address, data.resolve("made"), new Proxies(Map.of()));
      }
    } finally {
      server.stop(0);
    }
    GyroLogs.convert(path, data);

    List<String> lines = Files.readAllLines(data.resolve("made/path.csv"));
    assertThat(lines)
        .hasSize(32)
        .startsWith("seconds,pitch,yaw,roll", "0.00000,0.00000,0.00000,0.00000");
    // Thirty steps take 0.1 s, and the mean of their ends is 15.5 steps after the start.
    double roll = -0.05 * (0.52 + 15.5 / 300);
    assertThat(Stream.of(lines.get(31).split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {0.1, Math.toDegrees(0.02), Math.toDegrees(-0.01), Math.toDegrees(roll)},
            within(1e-5));
  }

  private static Manifest manifest(String address) {
    List<String> logs = List.of("made/logs/gyro.txt", "made/logs/info.txt");
    return new Manifest(
        "made",
        "",
        "",
        address,
        List.of(
            new Manifest.Member("path.csv", null, null, "", null, null, null, null, null, logs)),
        LOGS.keySet().stream().map(GyroLogsTest::log).toList());
  }

  private static Manifest.Member log(String name) {
    String hash = Hashes.of(LOGS.get(name).getBytes(UTF_8));
    return new Manifest.Member(
        "logs/" + name, name, null, hash, null, null, null, null, null, null);
  }
}
