package io.rfprint;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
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
