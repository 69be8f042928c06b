package io.rfprint.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.plugin.Plugins;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DescriptionsTest {
  private static class Silent implements Method {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG);
    }

    @Override
    public double[] extract(Observation observation) {
      return amplitudes(observation.tones(Part.LONG));
    }
  }

  @Test
  void everyBuiltInMethodHasASentenceOfItsOwn() {
    assertThat(Methods.all())
        .filteredOn(Plugins::isBuiltIn)
        .map(Method::description)
        .doesNotHaveDuplicates()
        .allMatch(sentence -> sentence.matches("[A-Z].+\\."));
  }

  @Test
  void aPlugInMayGiveOneWhichItsSettingsKeep() {
    Method told =
        new Silent() {
          @Override
          public String description() {
            return "The ripple of the filter.";
          }
        };
    assertThat(Methods.description(Methods.configure(told, "frames", "2")))
        .isEqualTo("The ripple of the filter.");
    assertThat(Methods.description(new Silent())).contains("no description");
  }
}
