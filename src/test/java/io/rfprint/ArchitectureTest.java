package io.rfprint;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.rfprint");

  /** An inner package counts as the package above it. The kinds of radio are not inner packages. */
  private static String unit(String name) {
    return name.replaceFirst("^(io\\.rfprint\\.(?!radio\\.)\\w+)\\..*", "$1");
  }

  static boolean isInner(String name) {
    return !unit(name).equals(name);
  }

  /** Classes for which {@code slice} gives null are left out. */
  private static void assertNoCycle(String description, UnaryOperator<String> slice) {
    assertNoCycleOfClasses(
        description,
        type ->
            type.getPackageName().startsWith("io.rfprint.")
                ? slice.apply(type.getPackageName())
                : null);
  }

  private static void assertNoCycleOfClasses(
      String description, Function<JavaClass, String> slice) {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                String own = slice.apply(type);
                return own == null ? SliceIdentifier.ignore() : SliceIdentifier.of(own);
              }

              @Override
              public String getDescription() {
                return description;
              }
            })
        .should()
        .beFreeOfCycles()
        .check(MAIN);
  }

  @Test
  void importsRunOneWay() {
    assertNoCycle("packages with their inner packages", ArchitectureTest::unit);
  }

  @Test
  void innerPackagesImportEachOtherOneWay() {
    assertNoCycle("inner packages", name -> isInner(name) ? name : null);
  }

  /** In capture itself, the sealed Recording and its kinds must name each other. */
  @ParameterizedTest
  @ValueSource(strings = {"array", "csi", "dataset", "iq", "sigmf"})
  void theFilesOfAReadersPackageFormNoCycle(String inner) {
    assertNoCycleOfClasses(
        "files of " + inner,
        type ->
            type.getPackageName().equals("io.rfprint.capture." + inner)
                ? type.getName().replaceFirst("\\$.*", "")
                : null);
  }

  @Test
  void anInnerPackageIsImportedOnlyFromWithinItsPackage() {
    assertThat(MAIN.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> isInner(use.getTargetClass().getPackageName()))
        .isNotEmpty()
        .allMatch(use ->
            unit(use.getOriginClass().getPackageName())
                .equals(unit(use.getTargetClass().getPackageName())));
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
      Set<String> reach = new HashSet<>(List.of("io.rfprint", unit(own)));
      named.forEach(name -> reach.addAll(allowed.get(name)));
      allowed.put(own, reach);
      assertThat(importsOf(own)).as(own).isSubsetOf(reach);
    }
    assertThat(MAIN.stream().map(JavaClass::getPackageName).distinct())
        .allMatch(name -> name.equals("io.rfprint") || allowed.containsKey(name), "has a row")
        .allMatch(name -> allowed.get("io.rfprint.cli").contains(unit(name)), "is used");
  }

  private static List<String> importsOf(String name) {
    return MAIN.getPackage(name).getClassDependenciesFromThisPackage().stream()
        .map(dependency -> unit(dependency.getTargetClass().getPackageName()))
        .filter(target -> target.startsWith("io.rfprint"))
        .distinct()
        .toList();
  }

  @Test
  void analysisReadsOnlyRecordings() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..rfprint.dsp..",
            "..rfprint.wifi..",
            "..rfprint.capture..",
            "..rfprint.feature..",
            "..rfprint.classify..",
            "..rfprint.evaluation..")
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
