package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.security.auth.module.UnixSystem;
import io.rfprint.Launcher;
import io.rfprint.SharedData;
import io.rfprint.storage.Json;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Headless Chromium, through the few WebDriver commands that the tests need. Selenium would add
 * tens of megabytes to every user's first build.
 */
final class Browser implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Launcher driver;
  private final Path folder;
  private String base;

  /** The caller makes sure that there is no network but loopback. */
  static Browser start() {
    String chromium = onPath("chromium", "chromium");
    String chromedriver = onPath("chromedriver", "chromium-driver");
    try {
      return new Browser(chromium, chromedriver);
    } catch (Exception e) {
      throw new IllegalStateException("Chromium did not start", e);
    }
  }

  private Browser(String chromium, String chromedriver) throws Exception {
    folder = Files.createTempDirectory("browser");
    driver = Launcher.start(folder, Map.of(), chromedriver, "--port=0");
    base = "http://127.0.0.1:" + driver.await(driver.out(), "successfully on port (\\d+)");
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile")));
    if (new UnixSystem().getUid() == 0) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("binary", chromium, "args", flags),
            "goog:loggingPrefs", Map.of("performance", "ALL", "browser", "SEVERE"));
    base +=
        "/session/"
            + post("/session", Map.of("capabilities", Map.of("alwaysMatch", wanted)))
                .path("sessionId")
                .asText();
  }

  /** What the browser asked for before, on its start page, is forgotten. */
  void open(String address) throws Exception {
    closeOtherTabs();
    post("/url", Map.of("url", "about:blank"));
    resize(1280, 1000);
    requests();
    errors();
    post("/url", Map.of("url", address));
  }

  void openTab(String address) throws Exception {
    switchTo(post("/window/new", Map.of("type", "tab")).path("handle"));
    post("/url", Map.of("url", address));
  }

  void closeOtherTabs() throws Exception {
    JsonNode own = send("GET", "/window", null);
    for (JsonNode tab : send("GET", "/window/handles", null)) {
      if (!tab.equals(own)) {
        switchTo(tab);
        send("DELETE", "/window", null);
      }
    }
    switchTo(own);
  }

  void reload() throws Exception {
    post("/refresh", Map.of());
  }

  /** A window cannot be as narrow as a phone, so the screen is emulated. */
  void resize(int width, int height) throws Exception {
    Map<String, Object> screen =
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
    post(
        "/goog/cdp/execute", Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", screen));
  }

  JsonNode value(String expression) throws Exception {
    return post("/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
  }

  String text(String selector) throws Exception {
    return value("document.querySelector('" + selector + "')?.innerText ?? ''").asText();
  }

  void awaitText(String selector, String part) throws Exception {
    await("document.querySelector('" + selector + "')?.innerText.includes('" + part + "')");
  }

  void await(String condition) throws Exception {
    long began = System.nanoTime();
    while (!value(condition).asBoolean()) {
      if (System.nanoTime() - began > 60_000_000_000L) {
        throw new AssertionError("never true: " + condition + "\n" + text("body") + errors());
      }
      Thread.sleep(100);
    }
  }

  /** The addresses that it has requested since this was last asked. */
  List<String> requests() throws Exception {
    List<String> addresses = new ArrayList<>();
    for (JsonNode entry : post("/se/log", Map.of("type", "performance"))) {
      JsonNode event = Json.MAPPER.readTree(entry.path("message").asText()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        addresses.add(event.at("/params/request/url").asText());
      }
    }
    return addresses;
  }

  /** The errors on its console, which include whatever the page's policy has blocked. */
  List<String> errors() throws Exception {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try {
      http.send(
          HttpRequest.newBuilder(URI.create(base)).DELETE().build(),
          HttpResponse.BodyHandlers.discarding());
    } finally {
      driver.process().descendants().forEach(ProcessHandle::destroyForcibly);
      driver.process().destroyForcibly().waitFor();
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  private void switchTo(JsonNode tab) throws Exception {
    post("/window", Map.of("handle", tab));
  }

  private JsonNode post(String path, Object body) throws Exception {
    return send("POST", path, Json.MAPPER.writeValueAsString(body));
  }

  private JsonNode send(String method, String path, String body) throws Exception {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(URI.create(base + path))
                .method(
                    method,
                    body == null
                        ? HttpRequest.BodyPublishers.noBody()
                        : HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.MAPPER.readTree(response.body()).path("value");
  }

  private static String onPath(String program, String debianPackage) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    SharedData.require(found.isPresent(), "Debian's " + debianPackage + " is not installed");
    return found.orElseThrow().toString();
  }
}
