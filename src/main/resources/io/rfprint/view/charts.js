// One small line chart, with its title and legend as text.

import { append, write, writeEach } from "./text.js";
import uPlot from "./uplot.js";

const HEIGHT = 170;
const FONT = "12px system-ui, sans-serif";

/**
 * @typedef {object} Line
 * @property {string} label none if it is empty
 * @property {string} colour
 * @property {number[]} x ascending
 * @property {(number | null)[]} y
 * @property {boolean} [dashed]
 * @property {boolean} [dots] so that a single measurement shows
 */

/**
 * @typedef {object} Axes
 * @property {string} xLabel
 * @property {[number, number]} x
 * @property {[number, number]} y the least that is shown; it grows in steps to hold the lines
 * @property {number} step
 */

export class Chart {
  /**
   * @param {HTMLElement} parent
   * @param {Axes} axes
   */
  constructor(parent, axes) {
    this.axes = axes;
    this.element = append(parent, "figure");
    this.title = append(this.element, "h3");
    this.box = append(this.element, "div", "plot");
    this.legend = append(this.element, "figcaption", "legend");
    /** @type {uPlot | null} */
    this.plot = null;
    this.style = "";
  }

  /**
   * @param {string} title
   * @param {Line[]} lines
   */
  show(title, lines) {
    write(this.title, title);
    const named = lines.filter((line) => line.label !== "");
    const labels = named.map((line) => line.label);
    writeEach(this.legend, "span", labels).forEach((key, n) => {
      key.style.setProperty("--colour", named[n].colour);
      key.style.setProperty("--line", named[n].dashed ? "dotted" : "solid");
    });
    // Twenty devices have a hundred charts, and only those in sight are worth drawing.
    const place = this.box.getBoundingClientRect();
    if (place.bottom > -HEIGHT && place.top < window.innerHeight + HEIGHT) {
      this.draw(lines, Math.floor(place.width));
    }
  }

  /**
   * @param {Line[]} lines
   * @param {number} width
   */
  draw(lines, width) {
    const style = JSON.stringify([width, lines.map((line) => [line.colour, line.dashed])]);
    /** @type {uPlot.AlignedData} */
    const data = lines.length === 0 ? [[]] : uPlot.join(lines.map((line) => [line.x, line.y]));
    if (this.plot !== null && style === this.style) {
      this.plot.setData(data);
    } else {
      this.plot?.destroy();
      this.style = style;
      this.plot = new uPlot(this.options(lines, width), data, this.box);
    }
  }

  /**
   * @param {Line[]} lines
   * @param {number} width
   * @returns {uPlot.Options}
   */
  options(lines, width) {
    const { x, y, step, xLabel } = this.axes;
    const axis = { font: FONT, stroke: "#59636e", gap: 5, ticks: { show: false } };
    return {
      width,
      height: HEIGHT,
      padding: [8, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: x },
        y: {
          range: (_, least, most) => [
            Math.min(y[0], step * Math.floor((least ?? y[0]) / step)),
            Math.max(y[1], step * Math.ceil((most ?? y[1]) / step)),
          ],
        },
      },
      axes: [
        { ...axis, size: 20, space: 35, label: xLabel, labelFont: FONT, labelSize: 16 },
        { ...axis, size: 35, space: 22 },
      ],
      series: [
        {},
        ...lines.map((line) => ({
          stroke: line.colour,
          width: line.dashed ? 1.5 : 2.2,
          dash: line.dashed ? [4, 3] : [],
          points: { show: line.dots === true, size: 3, fill: line.colour },
        })),
      ],
    };
  }
}
