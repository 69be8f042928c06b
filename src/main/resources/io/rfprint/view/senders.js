// What `identify` has decided: each sender's latest verdict, and the alarms.

import { byId, counted, Tile, write, writeEach } from "./text.js";

/** @import { Decision, Sender, Senders } from "./state.js" */

/** @type {Tile[]} */
const tiles = [];

/** @param {Senders | null} shown */
export function showSenders(shown) {
  byId("identify").hidden = shown === null;
  if (shown === null) {
    return;
  }
  write(
    byId("model"),
    `The method is ${shown.method}, and a score of ${shown.threshold_db.toFixed(1)} dB passes.` +
      (shown.model_emulated ? " The model was enrolled from EMULATED radios." : "") +
      (shown.senders.length === 0 ? " No decision has been made yet." : ""),
  );
  const alarms = shown.alarms.map(
    (one) => `ALARM at ${clock(one.epoch_millis)}: ${alarm(one.decision)}.`,
  );
  if (shown.alarm_count > alarms.length) {
    alarms.push(`And ${counted(shown.alarm_count - alarms.length, "earlier alarm")}.`);
  }
  writeEach(byId("alarms"), "li", alarms);
  while (tiles.length > shown.senders.length) {
    tiles.pop()?.element.remove();
  }
  shown.senders.forEach((sender, n) => {
    tiles[n] ??= new Tile(byId("senders"), "div");
    showSender(tiles[n], sender);
  });
}

/**
 * @param {Tile} tile
 * @param {Sender} sender
 */
function showSender(tile, sender) {
  const { device, score, nearest, claimed, label, mismatch } = sender.latest;
  const said = claimed ?? label;
  const misnamed = said !== null && device !== null && device !== said;
  const known = device === null ? "poor" : "good";
  const name = sender.name === "-" ? "standard input" : sender.name;
  const suspect = mismatch || misnamed || sender.alarms > 0;
  tile.show(suspect ? "failing" : known, name, device ?? "unknown", [
    sender.anonymous ? "No address: all frames with this verdict" : "",
    sender.alarms > 0 ? `It has raised ${counted(sender.alarms, "alarm")}` : "",
    mismatch ? `MISMATCH: it claims to be ${claimed}` : "",
    misnamed && !mismatch ? `WRONG: it is labelled ${label}` : "",
    `Score ${Number(score).toFixed(1)} dB for ${nearest}, at ${clock(sender.epoch_millis)}`,
    counted(sender.decisions, "decision") +
      (sender.anonymous ? "" : `: ${counted(sender.unknown)} unknown`) +
      (said === null ? "" : `, ${counted(sender.misnamed)} under a wrong name`),
  ]);
}

/** @param {Decision} decision */
function alarm({ device, transmitter, claimed }) {
  const hardware = device === null ? "unknown hardware" : `the hardware of ${device}`;
  return transmitter === null
    ? `what answers as ${claimed} is ${hardware}`
    : `the address ${transmitter} of ${claimed} is used by ${hardware}`;
}

/** @param {number} epochMillis */
function clock(epochMillis) {
  return new Date(epochMillis).toLocaleTimeString("en-GB");
}
