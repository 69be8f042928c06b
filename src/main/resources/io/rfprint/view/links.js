// Each link: a tile that can be read from across the room, and its charts and advice below.

import { Chart } from "./charts.js";
import { append, byId, counted, duration, Tile, write, writeEach } from "./text.js";

/** @import { End, Fingerprint, Lab, Link } from "./state.js" */
/** @import { Axes, Line } from "./charts.js" */

// Okabe and Ito's colours, which readers with any colour vision can tell apart.
const ALICE = "#0072b2";
const DEVICE = "#e69f00";
const LIMIT = "#b3261e";
const CURRENT = "#1c2127";
const EARLIER = ["#d55e00", "#56b4e9", "#009e73", "#cc79a7", "#e69f00"];

const SUBCARRIERS = Array.from({ length: 52 }, (_, n) => (n < 26 ? n - 26 : n - 25));

/** Devices take turns, so a line is broken only where a link was silent for longer than this. */
const GAP_SECONDS = 5;

/** @type {Axes} */
const CHANNEL = { xLabel: "subcarrier", x: [-28, 28], y: [-10, 10], step: 10 };
/** @type {Axes} */
const LEVEL = { xLabel: "seconds", x: [-60, 0], y: [-50, 5], step: 10 };
/** @type {Axes} */
const SNR = { xLabel: "seconds", x: [-60, 0], y: [0, 40], step: 10 };
/** @type {Axes} */
const FINGERPRINT = { xLabel: "subcarrier", x: [-28, 28], y: [-3, 3], step: 1 };

class LinkPanel {
  /** @param {number} number */
  constructor(number) {
    this.tile = new Tile(byId("tiles"), "a");
    this.tile.element.setAttribute("href", `#link${number}`);
    this.element = append(byId("links"), "section", "link");
    this.element.id = `link${number}`;
    this.name = append(this.element, "h2");
    this.failures = append(this.element, "ul", "failures");
    this.advice = append(this.element, "ul", "advice");
    this.charts = append(this.element, "div", "charts");
    this.channel = new Chart(this.charts, CHANNEL);
    this.level = new Chart(this.charts, LEVEL);
    this.snr = new Chart(this.charts, SNR);
    /** @type {Chart[]} */
    this.fingerprints = [];
  }

  remove() {
    this.tile.element.remove();
    this.element.remove();
  }

  /** @param {Link} link */
  show(link) {
    this.showTile(link);
    write(this.name, link.device);
    writeEach(
      this.failures,
      "li",
      link.failures.map(
        (one) => `${counted(one.count)} failed in this step (${one.cause}): ${one.meaning}`,
      ),
    );
    writeEach(this.advice, "li", link.advice);
    const ends = [
      { end: link.at_alice, label: "at Alice", colour: ALICE },
      { end: link.at_device, label: "at the device", colour: DEVICE },
    ].filter(({ end }) => end.seconds_ago.length > 0);
    this.channel.show(
      "Channel, dB",
      ends.flatMap(({ end, label, colour }) =>
        end.channel_db === null ? [] : [{ label, colour, x: SUBCARRIERS, y: end.channel_db }],
      ),
    );
    this.level.show("Level and peaks, dBFS", [
      ...ends.flatMap(({ end, label, colour }) => [
        { label, colour, dots: true, ...overTime(end, end.level_dbfs) },
        { label: "", colour, dashed: true, ...overTime(end, end.peak_dbfs) },
      ]),
      { label: "clipping", colour: LIMIT, x: LEVEL.x, y: [0, 0] },
    ]);
    this.snr.show(
      "SNR, dB",
      ends.map(({ end, label, colour }) => ({
        label,
        colour,
        dots: true,
        ...overTime(end, end.snr_db),
      })),
    );
    this.showFingerprints(link.fingerprints);
  }

  /** @param {Link} link */
  showTile(link) {
    const snrs = [link.at_alice.now, link.at_device.now].flatMap((now) =>
      now === null ? [] : [now.snr_db],
    );
    const details = [
      link.wanted > 0 ? `${counted(link.done)} of ${counted(link.wanted)} done` : "",
    ];
    if (link.failing > 0) {
      details.push(`${Math.round(100 * link.failing)}% of the latest failed`);
    }
    if ((link.silent_seconds ?? 0) > GAP_SECONDS) {
      details.push(`last heard ${duration(link.silent_seconds ?? 0)} ago`);
    }
    if (link.advice.length > 0) {
      details.push("see the advice below");
    }
    if (link.failing >= 0.5 || (snrs.length === 0 && link.advice.length > 0)) {
      this.tile.show("bad", link.device, link.failing > 0 ? "failing" : "silent", details);
    } else if (snrs.length === 0) {
      const finished = link.wanted > 0 && link.done >= link.wanted;
      this.tile.show("idle", link.device, finished ? "done" : "waiting", details);
    } else {
      const health = link.advice.length > 0 ? "poor" : "good";
      details[0] = details[0] === "" ? "SNR" : `SNR, with ${details[0]}`;
      this.tile.show(health, link.device, `${Math.min(...snrs).toFixed(0)} dB`, details);
    }
  }

  /** @param {Fingerprint[]} fingerprints */
  showFingerprints(fingerprints) {
    while (this.fingerprints.length > fingerprints.length) {
      this.fingerprints.pop()?.element.remove();
    }
    fingerprints.forEach(({ method, curves, correlation }, n) => {
      this.fingerprints[n] ??= new Chart(this.charts, FINGERPRINT);
      const alike = typeof correlation === "number" ? `, r = ${correlation.toFixed(2)}` : "";
      this.fingerprints[n].show(
        `${method.toUpperCase()} fingerprint${alike}`,
        curves.map((curve, age) => ({
          label: `${curve.condition} (${counted(curve.frames)})`,
          colour: curve.current ? CURRENT : EARLIER[age % EARLIER.length],
          x: SUBCARRIERS,
          y: curve.values,
        })),
      );
    });
  }
}

/**
 * @param {End} end
 * @param {number[]} values
 * @returns {Pick<Line, "x" | "y">}
 */
function overTime(end, values) {
  /** @type {Pick<Line, "x" | "y">} */
  const line = { x: [], y: [] };
  end.seconds_ago.forEach((ago, n) => {
    if (n > 0 && end.seconds_ago[n - 1] - ago > GAP_SECONDS) {
      line.x.push(-ago - GAP_SECONDS / 2);
      line.y.push(null);
    }
    line.x.push(-ago);
    line.y.push(values[n]);
  });
  return line;
}

/** @type {LinkPanel[]} */
const panels = [];

/** @param {Lab | null} lab */
export function showLinks(lab) {
  const links = lab?.links ?? [];
  while (panels.length > links.length) {
    panels.pop()?.remove();
  }
  links.forEach((link, n) => {
    panels[n] ??= new LinkPanel(n + 1);
    panels[n].show(link);
  });
}
