package io.rfprint;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.rfprint");

  @Test
  void importsRunOneWay() {
    slices().matching("io.rfprint.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theManualsTableOfImportsIsTrue() throws IOException {
    Map<String, Set<String>> allowed = new HashMap<>();
    Matcher row =
        Pattern.compile("(?m)^\\| `([a-z.]+)` \\|[^|]*\\|([^|]*)\\|$")
            .matcher(Files.readString(Path.of("docs/architecture.md")));
    while (row.find()) {
      List<String> named =
          Pattern.compile("[a-z.]+")
              .matcher(row.group(2))
              .results()
              .map(name -> "io.rfprint." + name.group())
              .toList();
      String own = "io.rfprint." + row.group(1);
      Set<String> reach = new HashSet<>(List.of("io.rfprint", own));
      named.forEach(name -> reach.addAll(allowed.get(name)));
      allowed.put(own, reach);
      assertThat(importsOf(own)).as(own).isSubsetOf(reach);
    }
    assertThat(MAIN)
        .allMatch(type -> allowed.get("io.rfprint.cli").contains(type.getPackageName()));
  }

  private static List<String> importsOf(String name) {
    return MAIN.getPackage(name).getClassDependenciesFromThisPackage().stream()
        .map(dependency -> dependency.getTargetClass().getPackageName())
        .filter(target -> target.startsWith("io.rfprint"))
        .distinct()
        .toList();
  }

  @Test
  void analysisReadsOnlyRecordings() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..rfprint.dsp",
            "..rfprint.wifi",
            "..rfprint.capture",
            "..rfprint.feature",
            "..rfprint.classify",
            "..rfprint.evaluation")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..rfprint.radio..", "..rfprint.exchange", "..rfprint.device", "..rfprint.campaign..")
        .check(MAIN);
  }

  @Test
  void theExchangeCannotTellWhichKindOfRadioItHas() {
    noClasses()
        .that()
        .resideInAPackage("..rfprint.exchange")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..rfprint.radio.*")
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..rfprint.cli")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(MAIN);
  }
}
