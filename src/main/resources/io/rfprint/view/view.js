// Listens for the state, and shows its heading, the progress and what the operator must do.

import { showLinks } from "./links.js";
import { showSenders } from "./senders.js";
import { byId, counted, duration, write } from "./text.js";

/** @import { Lab, State } from "./state.js" */

const LOST = "The connection to rfprint is lost. What is shown is no longer current.";
const COMPLETE = "This folder was already complete. To watch a new capture, give another --out.";

/** @type {State | null} */
let state = null;
let connected = true;
let due = false;

function show() {
  due = false;
  const ending = state?.ending ?? (connected ? null : { failed: true, message: LOST });
  write(byId("ending"), ending?.message ?? null);
  byId("ending").classList.toggle("bad", ending?.failed === true);
  document.body.classList.toggle("stale", ending?.failed === true);
  if (state === null) {
    return;
  }
  const { activity, instruction, pause, lab } = state;
  const place = lab === null ? "" : `: ${lab.name}, in ${lab.condition}`;
  const doing = instruction === null && pause === null ? activity : "Waiting";
  write(byId("title"), (state.ending === null ? doing : "Ended") + place);
  document.title = `rfprint${place}`;
  byId("emulated").hidden = !state.emulated;
  const then = ending === null ? "\nThen press Enter in the terminal." : "";
  const paused = pause === null ? null : `The campaign is ${pause}`;
  write(byId("instruction"), instruction === null ? paused : instruction + then);
  showProgress(lab, ending === null);
  showSenders(state.senders);
  byId("links-title").hidden = lab === null || state.senders === null;
  showLinks(lab);
}

/**
 * @param {Lab | null} lab
 * @param {boolean} running
 */
function showProgress(lab, running) {
  byId("progress").hidden = lab === null || lab.total === 0;
  if (lab === null) {
    return;
  }
  byId("bar").setAttribute("max", String(Math.max(1, lab.total)));
  byId("bar").setAttribute("value", String(lab.done));
  const seconds = running && lab.done < lab.total ? lab.seconds_left : null;
  write(
    byId("count"),
    `Step ${lab.step} of ${lab.steps}: ${counted(lab.done)} of ${counted(lab.total)} ` +
      (lab.passive ? "frames" : "exchanges") +
      (seconds === null ? "" : `, about ${duration(seconds)} left`),
  );
  const idle = !running && lab.links.every((link) => link.at_alice.seconds_ago.length === 0);
  const next = lab.next === null ? null : `Later you will be asked: ${lab.next}`;
  write(byId("next"), idle && lab.done === lab.total ? COMPLETE : next);
}

/** At most once a frame, and not at all while the page is out of sight. */
function showSoon() {
  if (!due) {
    due = true;
    requestAnimationFrame(show);
  }
}

const events = new EventSource("events");
events.addEventListener("message", (event) => {
  state = JSON.parse(event.data);
  connected = true;
  showSoon();
});
events.addEventListener("error", () => {
  connected = false;
  if (state?.ending) {
    events.close();
  }
  showSoon();
});
window.addEventListener("scroll", showSoon, { passive: true });
window.addEventListener("resize", showSoon);
