// Each link: a tile that can be read from across the room, and its charts and advice below.

import { Chart } from "./charts.js";
import { faults } from "./results.js";
import { append, byId, counted, duration, Tile, write, writeEach } from "./text.js";

/** @import { DeviceRun, End, Fingerprint, Lab, Link } from "./state.js" */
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
    const charts = append(this.element, "div", "charts");
    const radio = append(charts, "div", "radio");
    this.channel = new Chart(radio, CHANNEL);
    this.level = new Chart(radio, LEVEL);
    this.snr = new Chart(radio, SNR);
    this.pair = append(charts, "div", "fingerprints");
    /** @type {Chart[]} */
    this.fingerprints = [];
  }

  remove() {
    this.tile.element.remove();
    this.element.remove();
  }

  /**
   * @param {Link} link
   * @param {DeviceRun | undefined} run what its steps have come to
   * @param {boolean} over
   */
  show(link, run, over) {
    if (over && run !== undefined) {
      this.showWholeRun(link, run);
    } else {
      this.showTile(link, run);
    }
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

  /**
   * @param {Link} link
   * @param {DeviceRun} run
   */
  showWholeRun(link, run) {
    const snr = run.health === "failing" ? null : run.lowest_snr_db;
    this.tile.show(run.health, link.device, snr === null ? run.health : decibels(snr), [
      snr === null ? "" : `its lowest SNR, in ${run.lowest_in}`,
      run.faulty > 0 ? faults(run) : "",
      link.done < link.wanted ? `${counted(link.done)} of ${counted(link.wanted)} done` : "",
    ]);
  }

  /**
   * @param {Link} link
   * @param {DeviceRun | undefined} run
   */
  showTile(link, run) {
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
      details.push(`not heard for ${duration(link.silent_seconds ?? 0)}`);
    }
    if (link.advice.length > 0) {
      details.push("see the advice below");
    }
    if (run !== undefined && run.faulty > 0) {
      details.push(`was ${faults(run)}`);
    }
    if (link.health === "failing") {
      this.tile.show("failing", link.device, link.failing >= 0.5 ? "failing" : "silent", details);
    } else if (snrs.length === 0) {
      const finished = link.wanted > 0 && link.done >= link.wanted;
      this.tile.show("idle", link.device, finished ? "done" : "waiting", details);
    } else {
      details[0] = details[0] === "" ? "SNR" : `SNR, with ${details[0]}`;
      this.tile.show(link.health, link.device, decibels(Math.min(...snrs)), details);
    }
  }

  /** @param {Fingerprint[]} fingerprints */
  showFingerprints(fingerprints) {
    while (this.fingerprints.length > fingerprints.length) {
      this.fingerprints.pop()?.element.remove();
    }
    fingerprints.forEach(({ method, curves, comparison }, n) => {
      this.fingerprints[n] ??= new Chart(this.pair, FINGERPRINT);
      const where = comparison?.same_place ? ", in the same place" : "";
      this.fingerprints[n].show(
        `${method.toUpperCase()} fingerprint\n` +
          (comparison === null
            ? "nothing to compare yet"
            : `r = ${Number(comparison.r).toFixed(2)} with ${comparison.condition}${where}`),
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

/** @param {number} value */
function decibels(value) {
  return `${Number(value).toFixed(0)} dB`;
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

/**
 * @param {Lab | null} lab
 * @param {boolean} over whether the tiles sum up the whole run
 */
export function showLinks(lab, over) {
  const links = lab?.links ?? [];
  const methods = links.flatMap((link) => link.fingerprints.map((one) => one.method));
  for (const entry of byId("key").querySelectorAll("span")) {
    entry.hidden = !methods.includes(entry.dataset.method ?? "raw");
  }
  byId("key").hidden = methods.length === 0;
  while (panels.length > links.length) {
    panels.pop()?.remove();
  }
  links.forEach((link, n) => {
    panels[n] ??= new LinkPanel(n + 1);
    const run = lab?.whole_run?.devices.find((one) => one.device === link.device);
    panels[n].show(link, run, over);
  });
}
