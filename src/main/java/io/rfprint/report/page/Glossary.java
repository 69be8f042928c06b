package io.rfprint.report.page;

import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.plugin.PluginName;
import io.rfprint.theory.Scenario;
import java.util.List;

/** What a page's words mean, for a reader who has not seen the manual. */
final class Glossary {
  private Glossary() {}

  static void addMethods(Page page, List<Method> methods) {
    describe(page, methods.stream().map(method -> entry(method.name(), method)).toList());
  }

  /** For a simulation, which knows its methods by name only. */
  static void addSimulated(Page page, List<String> names) {
    describe(
        page,
        names.stream()
            .flatMap(name ->
                Methods.all().stream()
                    .filter(method -> method.name().equals(PluginName.parse(name).base()))
                    .map(method -> entry(name, method)))
            .toList());
  }

  static void addScenarios(Page page, List<Scenario> scenarios) {
    page.heading("The scenarios")
        .text("A scenario says how the simulated test channel relates to the one in training.")
        .list(
            scenarios.stream()
                .map(scenario -> scenario + ": tested in " + scenario.description() + ".")
                .toList());
  }

  private static void describe(Page page, List<String> entries) {
    page.heading("The methods")
        .text(
            "A method turns a frame into a fingerprint. Alice is the radio that identifies the"
                + " devices. In an exchange, she sends a challenge and a device replies.")
        .list(entries);
  }

  private static String entry(String name, Method method) {
    return name + ": " + Methods.description(method);
  }
}
