package io.rfprint.view;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Serves the page and its events on loopback. The token keeps other users of this computer out. The
 * check of {@code Host} keeps out a web site whose name has been pointed at loopback.
 */
final class ViewServer implements AutoCloseable {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> FILES =
      Map.of(
          "", "index.html",
          "uplot.js", UPLOT + "uPlot.esm.js",
          "uplot.css", UPLOT + "uPlot.min.css");

  /** The page's own files, which stand beside this class. */
  private static final Pattern OWN_FILE = Pattern.compile("[a-z]+\\.(js|css)");

  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  /** With any port, since a tunnel may end at another. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private static final int TOKEN_BYTES = 16;
  private static final int MOST_THREADS = 4 * Broadcast.MOST_LISTENERS;
  private static final int NO_BODY = -1;

  private final Broadcast broadcast;
  private final HttpServer server;
  private final ExecutorService threads;
  private final String root;

  ViewServer(Broadcast broadcast) throws IOException {
    this.broadcast = broadcast;
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    root = "/" + HexFormat.of().formatHex(token) + "/";
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    threads =
        new ThreadPoolExecutor(
            0,
            MOST_THREADS,
            10,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            Thread.ofPlatform().name("rfprint view client").daemon().factory());
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + root);
  }

  @Override
  public void close() {
    // An interrupt closes the connection of a thread that a browser has left waiting.
    threads.shutdownNow();
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = Objects.toString(exchange.getRequestURI().getRawPath(), "");
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Security-Policy", POLICY);
      headers.set("Cache-Control", "no-store");
      headers.set("Referrer-Policy", "no-referrer");
      headers.set("X-Content-Type-Options", "nosniff");
      if (!toLoopback(exchange.getRequestHeaders()) || !hasToken(path + "/")) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_FORBIDDEN, NO_BODY);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        headers.set("Allow", "GET");
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, NO_BODY);
      } else if (!path.startsWith(root)) {
        headers.set("Location", root);
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_MOVED_TEMP, NO_BODY);
      } else {
        send(path.substring(root.length()), exchange);
      }
    }
  }

  private static boolean toLoopback(Headers request) {
    List<String> hosts = request.get("Host");
    return hosts != null && hosts.size() == 1 && LOOPBACK.matcher(hosts.get(0)).matches();
  }

  /** In a time that does not show how much of it was right. */
  private boolean hasToken(String path) {
    return path.length() >= root.length()
        && MessageDigest.isEqual(
            root.getBytes(StandardCharsets.UTF_8),
            path.substring(0, root.length()).getBytes(StandardCharsets.UTF_8));
  }

  private void send(String name, HttpExchange exchange) throws IOException {
    String file = FILES.getOrDefault(name, OWN_FILE.matcher(name).matches() ? name : null);
    if (name.equals("events")) {
      exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
      exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, 0);
      broadcast.stream(exchange.getResponseBody());
    } else if (file == null || ViewServer.class.getResource(file) == null) {
      exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, NO_BODY);
    } else {
      try (InputStream in =
          Objects.requireNonNull(ViewServer.class.getResourceAsStream(file), file)) {
        byte[] bytes = in.readAllBytes();
        String type = TYPES.get(file.substring(file.lastIndexOf('.') + 1));
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, bytes.length);
        exchange.getResponseBody().write(bytes);
      }
    }
  }
}
