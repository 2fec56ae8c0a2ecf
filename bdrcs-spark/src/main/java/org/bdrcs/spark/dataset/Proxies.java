package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that {@code https_proxy}, {@code http_proxy}, {@code all_proxy} and {@code no_proxy}
 * name, in either letter case. Java reads only its own properties, which apply without these.
 */
public record Proxies(Map<String, String> environment) {
  private static final int DEFAULT_PORT = 80;
  private static final int SOCKS_PORT = 1080;

  HttpURLConnection open(URI address) throws IOException {
    Optional<String> setting =
        variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy"));
    if (setting.isEmpty() || isExempt(address)) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    URI proxy = parse(setting.get());
    boolean socks = proxy.getScheme().startsWith("socks");
    int port = proxy.getPort() > 0 ? proxy.getPort() : socks ? SOCKS_PORT : DEFAULT_PORT;
    if (proxy.getUserInfo() != null) {
      // Java otherwise withholds a password from a proxy that tunnels https.
      System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }
    HttpURLConnection connection =
        (HttpURLConnection)
            address
                .toURL()
                .openConnection(
                    new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(proxy.getHost(), port)));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(authenticator(proxy.getUserInfo().split(":", 2)));
    }
    return connection;
  }

  private Optional<String> variable(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .map(each -> environment.getOrDefault(each, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private boolean isExempt(URI address) {
    String host = "." + String.valueOf(address.getHost()).toLowerCase(Locale.ROOT);
    return variable("no_proxy").stream()
        .flatMap(list -> Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+")))
        .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            suffix ->
                suffix.equals(".*")
                    || host.endsWith(suffix)
                    || (host + ":" + address.getPort()).endsWith(suffix));
  }

  private static URI parse(String setting) throws IOException {
    try {
      return new URI(setting.contains("://") ? setting : "http://" + setting)
          .parseServerAuthority();
    } catch (URISyntaxException malformed) {
      // Not the setting itself, which may hold a password.
      throw new IOException("the proxy's address is not like http://HOST:PORT", malformed);
    }
  }

  private static Authenticator authenticator(String[] userAndPassword) {
    char[] password = userAndPassword.length > 1 ? userAndPassword[1].toCharArray() : new char[0];
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(userAndPassword[0], password)
            : null;
      }
    };
  }
}
