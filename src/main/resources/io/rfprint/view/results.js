// What has come of the work: the scores, an amendment, and the faults of the whole run.

import { append, byId, counted, write, writeEach, writeTable } from "./text.js";

/** @import { Amendment, DeviceRun, Lab, Scores } from "./state.js" */

const MOST_ROWS = 12;

/** @param {Scores | null} scores */
export function showScores(scores) {
  byId("scores").hidden = scores === null;
  if (scores !== null) {
    write(byId("verdict"), scores.verdict);
    writeTable(byId("ranking"), scores.rows);
    write(byId("ranking-note"), scores.note);
    write(byId("report"), scores.report);
  }
}

/**
 * @param {Amendment | null} amendment
 * @param {boolean} passive
 */
export function showAmendment(amendment, passive) {
  byId("amendment").hidden = amendment === null;
  if (amendment === null) {
    return;
  }
  const { changes, steps, warnings } = amendment;
  /** @param {"keep" | "set_aside" | "capture"} key */
  const sum = (key) => steps.reduce((total, step) => total + step[key], 0);
  write(
    byId("amended"),
    `This amendment keeps ${counted(sum("keep"), passive ? "frame" : "exchange")}, ` +
      `sets aside ${counted(sum("set_aside"))} and captures ${counted(sum("capture"))}.` +
      (sum("capture") === 0 ? " Nothing is recorded, so the changes mend no recording." : ""),
  );
  const own = steps
    .filter((step) => step.own_settings.length > 0)
    .map((step) => `${step.condition} is captured with its own ${step.own_settings.join(", ")}.`);
  writeEach(byId("changes"), "li", [
    ...some(changes),
    ...some(own),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ]);
  writeTable(byId("amended-steps"), [
    ["step", "kept", "set aside", "to capture"],
    ...steps.map((step) => [
      step.condition,
      ...[step.keep, step.set_aside, step.capture].map((count) => counted(count)),
    ]),
  ]);
}

/**
 * Counts the links above their tiles, and lists the faulty ones below them.
 * @param {Lab | null} lab
 * @param {boolean} over
 */
export function showHealth(lab, over) {
  const run = lab?.whole_run ?? null;
  const [good, poor, failing] = ["good", "poor", "failing"].map(
    (health) => lab?.links.filter((link) => link.health === health).length ?? 0,
  );
  showCount("now", "Links now", over && run !== null ? null : { good, poor, failing });
  showCount("whole", `Links of all steps${over ? "" : " so far"}`, run);
  const unseen = run?.unseen ?? 0;
  write(
    byId("unseen"),
    unseen === 0
      ? null
      : `Of ${counted(unseen, "link")} from earlier runs, only the failures and Alice's end are known.`,
  );
  const faulty = run?.devices.filter((device) => device.faulty > 0) ?? [];
  const list = byId("faults");
  list.hidden = faulty.length === 0;
  while (list.children.length > faulty.length) {
    list.lastElementChild?.remove();
  }
  faulty.forEach((device, n) => {
    const item = /** @type {HTMLElement} */ (list.children[n] ?? append(list, "li"));
    const advice = device.advice.map((line) => line.slice(`${device.device}: `.length));
    const lines = writeEach(item, "p", [
      `${device.device} was ${faults(device)}.`,
      `In ${device.worst_in}, ${advice.join(" Also, ")}`,
      device.redo === null
        ? ""
        : "A change to the file leaves finished recordings as they are. Once the link is mended" +
          " and this command has ended, capture the device again in every step:",
      device.redo ?? "",
    ]);
    lines[3].className = "command";
  });
}

/** @param {DeviceRun} device */
export function faults({ health, faulty, faulty_in }) {
  const more = faulty > faulty_in.length ? ` and ${counted(faulty - faulty_in.length)} more` : "";
  const how = health === "failing" && faulty > 1 ? "poor or failing" : health;
  return `${how} in ${faulty_in.join(", ")}${more}`;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {{ good: number, poor: number, failing: number } | null} count
 */
function showCount(id, label, count) {
  const { good, poor, failing } = count ?? { good: 0, poor: 0, failing: 0 };
  const text = `${counted(good)} good, ${counted(poor)} poor, ${counted(failing)} failing`;
  write(byId(id), good + poor + failing === 0 ? null : `${label}: ${text}`);
  byId(id).className = failing > 0 ? "failing" : poor > 0 ? "poor" : "good";
}

/** @param {string[]} lines */
function some(lines) {
  const rest = lines.length - MOST_ROWS;
  return rest > 0 ? [...lines.slice(0, MOST_ROWS), `and ${counted(rest)} more`] : lines;
}
