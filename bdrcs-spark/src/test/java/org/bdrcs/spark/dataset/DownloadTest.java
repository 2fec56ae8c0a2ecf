package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private static final byte[] CONTENT = "pixels".getBytes(UTF_8);
  private static final Manifest.Member FILE =
      new Manifest.Member(
          "blurred/ours.mat",
          "theirs.mat",
          null,
          Hashes.of(CONTENT),
          null,
          null,
          null,
          null,
          null,
          null);

  @TempDir Path data;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String address;

  /** It answers /STATUS/ with that status, and /private/ only to a proxy's user. */
  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    requests.add(exchange.getRequestURI().toString());
    String first = exchange.getRequestURI().getPath().split("/")[1];
    if (first.startsWith("once-")) {
      failOnce(exchange, first.substring("once-".length()));
      return;
    }
    String password = "Basic " + Base64.getEncoder().encodeToString("me:p@ss".getBytes(UTF_8));
    int status =
        switch (first) {
          case "private" ->
              password.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))
                  ? 200
                  : 407;
          case "loop", "file" -> 302;
          default -> Integer.parseInt(first);
        };
    exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
    exchange
        .getResponseHeaders()
        .add(
            "Location",
            first.equals("loop")
                ? "/loop/x"
                : first.equals("file") ? data.toUri().toString() : "/200/moved");
    exchange.sendResponseHeaders(status, status == 200 ? CONTENT.length : -1);
    if (status == 200) {
      exchange.getResponseBody().write(CONTENT);
    }
    exchange.close();
  }

  /** The first answer is cut short, or is a 429 with a Retry-After of so many seconds. */
  private void failOnce(HttpExchange exchange, String how) throws IOException {
    boolean first = requests.size() == 1;
    if (first && !how.equals("cut")) {
      exchange
          .getResponseHeaders()
          .add("Retry-After", how.equals("date") ? "Fri, 01 Jan 2100 00:00:00 GMT" : how);
      exchange.sendResponseHeaders(429, -1);
    } else {
      exchange.sendResponseHeaders(200, CONTENT.length);
      exchange.getResponseBody().write(CONTENT, 0, first ? 2 : CONTENT.length);
      exchange.getResponseBody().flush();
    }
    exchange.close();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private boolean fetch(String folder, Map<String, String> environment) throws IOException {
    return Download.fetch(FILE, address + folder, data, new Proxies(environment));
  }

  @Test
  void aFileIsFetchedOnceAndAgainIfItIsDamaged() throws IOException {
    assertThat(fetch("/200", Map.of())).isTrue();
    assertThat(fetch("/200", Map.of())).isFalse();
    Files.writeString(data.resolve("blurred/ours.mat"), "pix");
    assertThat(fetch("/200", Map.of())).isTrue();
    assertThat(data.resolve("blurred/ours.mat")).hasBinaryContent(CONTENT);
    assertThat(requests).containsExactly("/200/theirs.mat", "/200/theirs.mat");
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void aRedirectIsFollowed(int status) throws IOException {
    assertThat(fetch("/" + status, Map.of())).isTrue();
    assertThat(requests).endsWith("/200/moved");
  }

  @ParameterizedTest
  @CsvSource({"loop, more than 10 times", "file, no web address", "204, answered 204", "503, 503"})
  void anyOtherAnswerIsNamedAndNotHashed(String folder, String words) {
    assertThatThrownBy(() -> fetch("/" + folder, Map.of())).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"cut, 0", "1, 1000"})
  void aFailureThatPassesIsTriedAgainNoSoonerThanAskedFor(String how, long millis)
      throws IOException {
    long began = System.nanoTime();

    assertThat(fetch("/once-" + how, Map.of())).isTrue();

    assertThat(requests).hasSize(2);
    assertThat((System.nanoTime() - began) / 1_000_000).isGreaterThanOrEqualTo(millis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3600", "date"})
  void aLongPauseIsLeftToTheUser(String how) {
    assertThatThrownBy(() -> fetch("/once-" + how, Map.of()))
        .hasMessageContainingAll("429", "asks to wait");
    assertThat(requests).hasSize(1);
  }

  /** A proxy is asked for the whole address, and a server for its path. */
  @Test
  void theEnvironmentsProxyIsUsedWithItsPassword() throws IOException {
    fetch("/private", Map.of("HTTP_PROXY", address.replace("//", "//me:p%40ss@")));
    assertThat(requests).endsWith(address + "/private/theirs.mat");
  }

  @Test
  void anExemptHostIsAskedDirectly() throws IOException {
    fetch("/200", Map.of("http_proxy", address, "no_proxy", "other, 127.0.0.1"));
    assertThat(requests).containsExactly("/200/theirs.mat");
  }

  @Test
  void httpsIsTunnelledThroughItsOwnProxy() throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      FutureTask<String> asked =
          new FutureTask<>(
              () -> {
                try (Socket client = proxy.accept()) {
                  String line =
                      new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                          .readLine();
                  client.getOutputStream().write("HTTP/1.1 403 Not today\r\n\r\n".getBytes(UTF_8));
                  return line;
                }
              });
      new Thread(asked).start();
      Proxies proxies = new Proxies(Map.of("https_proxy", "127.0.0.1:" + proxy.getLocalPort()));
      assertThatThrownBy(
              () -> Download.fetch(FILE, address.replace("http", "https"), data, proxies))
          .hasMessageContaining("Not today");
      assertThat(asked.get()).startsWith("CONNECT " + address.replace("http://", ""));
    }
  }
}
