package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.security.auth.module.UnixSystem;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Json;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A report as headless Chromium prints it or shows it. */
final class Chromium {
  private Chromium() {}

  /** The text of each printed page, laid out as on paper. */
  static List<String> print(Path report) throws Exception {
    Path reader = Natives.program("/usr/bin/pdftotext", "poppler-utils");
    Path pdf = report.resolveSibling("printed.pdf");
    run(report, "--print-to-pdf=" + pdf, "--no-pdf-header-footer");
    return List.of(
        Launcher.start(report.getParent(), Map.of(), reader, "-layout", pdf, "-")
            .finish()
            .succeeded()
            .out()
            .split("\f"));
  }

  /**
   * What a function's body returns on a screen. A report allows no script, so it runs in a copy.
   */
  static JsonNode ask(Path report, String body) throws Exception {
    Path copy =
        Files.writeString(
            report.resolveSibling("asked.html"),
            Files.readString(report).replace("default-src 'none';", "")
                + "<script>document.body.textContent = '@@' + encodeURIComponent(JSON.stringify((()"
                + " => {"
                + body
                + "})())) + '@@'</script>");
    return Json.MAPPER.readTree(
        URLDecoder.decode(
            run(copy, "--dump-dom", "--window-size=1280,1000").split("@@", -1)[1],
            StandardCharsets.UTF_8));
  }

  private static String run(Path page, String... flags) throws Exception {
    Natives.requireOnlyLoopback();
    List<Object> command =
        new ArrayList<>(
            List.of(
                Natives.program("/usr/bin/chromium", "chromium"),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-dev-shm-usage",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile")));
    if (new UnixSystem().getUid() == 0) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of(flags));
    command.add(page.toUri());
    Cli ran = Launcher.start(page.getParent(), Map.of(), command.toArray()).finish();
    assertThat(ran.status()).as(ran.err()).isZero();
    return ran.out();
  }
}
