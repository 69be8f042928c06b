package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The page as a browser treats it: reloaded, narrow, and in many tabs. */
class TabsViewIT extends Viewing {
  private static final String SHORT = LAB.replace("60", "5").replace("wait:", "place:");

  @Test
  void aReloadKeepsThePlaceAndAPhoneNeedsNoScrollingSideways() throws Exception {
    viewEnded("run", write(SHORT), "--out", folder.resolve("out"));
    browser.resize(390, 600);
    browser.await("innerWidth === 390 && (scrollTo(0, 900), scrollY === 900)");

    browser.reload();
    browser.awaitText("#title", "Ended");

    assertThat(browser.value("scrollY").asInt()).isEqualTo(900);
    assertThat(browser.value("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(390);
  }

  @Test
  @Tag("long")
  void aSeventhTabLoadsAndCarriesOnWhenTheOthersClose() throws Exception {
    AtTerminal run =
        atTerminal("run", write(LAB.replace("60", "5")), "--out", folder.resolve("out"));
    String address = run.await("the view is at (\\S+)\n");
    run.await("(Press Enter)");
    browser.open(address);
    for (int tab = 2; tab <= 7; tab++) {
      browser.openTab(address);
      browser.awaitText("#title", "Waiting for you");
    }

    browser.closeOtherTabs();
    run.pressEnter();

    browser.awaitText("#ending", "finished");
  }
}
