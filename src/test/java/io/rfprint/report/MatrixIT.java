package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixIT {
  @Test
  @Tag("long")
  void theScoresWithinOneConditionHaveAFrameAndAKey(@TempDir Path folder) throws Exception {
    Path data =
        new Scenes()
            .clean("lab repeat=1", 8, 8)
            .clean("lab repeat=2", 8, 8)
            .clean("lab repeat=3", 8, 8)
            .write(folder);
    Path report = folder.resolve("r.html");
    Cli.run("evaluate", data, "--shrinkage", 0.9, "--across", "repeat", "--report", report)
        .succeeded();
    JsonNode seen =
        Chromium.ask(
            report,
            """
            const chart = document.querySelector('[aria-label="sl: balanced accuracy by repeat"]');
            const frames = [...chart.querySelectorAll('*')]
                .filter(one => getComputedStyle(one).stroke == 'rgb(230, 159, 0)')
                .map(one => one.getBoundingClientRect());
            const cells = [...chart.querySelectorAll('text')]
                .filter(one => one.textContent == '100.0')
                .map(one => one.getBoundingClientRect());
            const framed = cells.map(cell => frames.some(frame => frame.left < cell.left
                && cell.right < frame.right && frame.top < cell.top && cell.bottom < frame.bottom) ? 'x' : '.');
            return {framed: framed.join(''), text: chart.textContent};
            """);
    assertThat(seen.path("framed").asText()).isEqualTo("x.." + ".x." + "..x");
    assertThat(seen.path("text").asText()).contains("the same repeat, within one condition");
  }
}
