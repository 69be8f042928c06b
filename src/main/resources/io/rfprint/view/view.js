// Listens for the state, and shows its heading, the progress and what the operator must do.

import { follow } from "./feed.js";
import { showLinks } from "./links.js";
import { showAmendment, showHealth, showScores } from "./results.js";
import { showSenders } from "./senders.js";
import { byId, counted, duration, write } from "./text.js";

/** @import { Scene, State } from "./state.js" */

const LOST = "The connection to rfprint is lost. What is shown is no longer current.";
const COMPLETE = "This folder was already complete. To watch a new capture, give another --out.";

/** @type {State | null} */
let state = null;
let connected = true;
let due = false;

/** The page is empty when it loads, so the browser cannot find the reader's place by itself. */
let scrolled = sessionStorage.getItem(location.pathname);
history.scrollRestoration = "manual";

function show() {
  due = false;
  const ending = state?.ending ?? (connected ? null : { failed: true, message: LOST });
  write(byId("ending"), ending?.message ?? null);
  byId("ending").classList.toggle("failing", ending?.failed === true);
  document.body.classList.toggle("stale", !connected && !state?.ending);
  if (state === null) {
    return;
  }
  const { instruction, pause, lab } = state;
  const begun = lab?.on_air || lab?.links.some((link) => link.done > 0);
  const where = lab === null ? "" : `: ${lab.name}, ${begun ? "in" : "before"} ${lab.scene.name}`;
  write(byId("title"), doing(state) + where);
  document.title = `rfprint${where}`;
  byId("emulated").hidden = !state.emulated;
  const then = ending === null ? "\nThen press Enter in the terminal." : "";
  const paused = pause === null ? null : `The campaign is ${pause}`;
  write(byId("instruction"), instruction === null ? paused : instruction + then);
  showProgress(state, ending === null);
  showScores(state.scores);
  showAmendment(state.amendment, lab?.passive === true);
  showSenders(state.senders);
  byId("links-title").hidden = lab === null || state.senders === null;
  const over = state.ending !== null || (lab !== null && lab.total > 0 && lab.done >= lab.total);
  showHealth(lab, over);
  showLinks(lab, over);
  if (scrolled !== null) {
    window.scrollTo(0, Number(scrolled));
    scrolled = null;
  }
}

/** @param {State} state */
function doing({ activity, instruction, pause, ending, lab }) {
  if (ending !== null) {
    return "Ended";
  }
  if (instruction !== null) {
    return "Waiting for you";
  }
  if (pause !== null) {
    return "Paused";
  }
  return lab !== null && !lab.on_air && lab.done < lab.total ? "Preparing" : activity;
}

/**
 * @param {State} state
 * @param {boolean} running
 */
function showProgress({ lab, emulated, amendment }, running) {
  byId("progress").hidden = lab === null || lab.total === 0;
  if (lab === null) {
    return;
  }
  byId("bar").setAttribute("max", String(Math.max(1, lab.total)));
  byId("bar").setAttribute("value", String(lab.done));
  const seconds = running && lab.done < lab.total ? lab.seconds_left : null;
  write(
    byId("count"),
    `Step ${lab.step} of ${lab.steps}: ${counted(lab.done)} of ` +
      counted(lab.total, lab.passive ? "frame" : "exchange") +
      (seconds === null ? "" : `, about ${duration(seconds)} of capturing left`),
  );
  write(byId("scene"), describe(lab.scene, emulated));
  const idle = !running && !lab.on_air && amendment === null;
  const next = lab.next === null || !running ? null : `Later you will be asked: ${lab.next}`;
  write(byId("next"), idle && lab.done === lab.total ? COMPLETE : next);
}

/**
 * What the step's name does not say.
 * @param {Scene} scene
 * @param {boolean} emulated
 */
function describe({ name, place, alice, factors, power_cycle, idle_seconds }, emulated) {
  const idle = `${duration(idle_seconds)} of pause and warm-up`;
  return [
    name === place || name.startsWith(`${place} `) ? "" : `place ${place}`,
    ...Object.entries(factors).map(([factor, value]) => `${factor} ${value}`),
    alice === "alice" ? "" : `Alice is ${alice}`,
    power_cycle ? "begins with a power cycle" : "",
    idle_seconds === 0 ? "" : idle + (emulated ? ", which the emulated clock skips" : ""),
  ]
    .filter((fact) => fact !== "")
    .join(" · ");
}

/** At most once a frame, and not at all while the page is out of sight. */
function showSoon() {
  if (!due) {
    due = true;
    requestAnimationFrame(show);
  }
}

follow((heard) => {
  connected = heard !== null;
  state = heard ?? state;
  showSoon();
});
window.addEventListener("pagehide", () =>
  sessionStorage.setItem(location.pathname, scrolled ?? String(window.scrollY)),
);
window.addEventListener("scroll", showSoon, { passive: true });
window.addEventListener("resize", showSoon);
