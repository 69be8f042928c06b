// Elements and their text. Names come from users' files, so nothing is ever written as HTML.

/** @import { Health } from "./state.js" */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (found === null) {
    throw new Error(`the page has no element "${id}"`);
  }
  return found;
}

/**
 * @param {HTMLElement} parent
 * @param {string} tag
 * @param {string} className
 * @returns {HTMLElement}
 */
export function append(parent, tag, className = "") {
  const child = document.createElement(tag);
  child.className = className;
  parent.append(child);
  return child;
}

/**
 * Hides the element if there is no text. Unchanged text is left alone, so that it can be selected.
 * @param {HTMLElement} element
 * @param {string | null} text
 */
export function write(element, text) {
  element.hidden = !text;
  if (element.textContent !== (text ?? "")) {
    element.textContent = text;
  }
}

/**
 * Gives the parent one child for each text.
 * @param {HTMLElement} parent
 * @param {string} tag
 * @param {string[]} texts
 * @returns {HTMLElement[]}
 */
export function writeEach(parent, tag, texts) {
  while (parent.children.length > texts.length) {
    parent.lastElementChild?.remove();
  }
  return texts.map((text, n) => {
    const child = parent.children[n];
    const element = child instanceof HTMLElement ? child : append(parent, tag);
    write(element, text);
    return element;
  });
}

/**
 * @param {HTMLElement} table
 * @param {string[][]} rows the header first
 */
export function writeTable(table, rows) {
  while (table.children.length > rows.length) {
    table.lastElementChild?.remove();
  }
  rows.forEach((cells, n) => {
    const row = /** @type {HTMLElement} */ (table.children[n] ?? append(table, "tr"));
    for (const cell of writeEach(row, n === 0 ? "th" : "td", cells)) {
      cell.hidden = false;
    }
  });
}

/**
 * @param {number} count
 * @param {string} [noun] in the singular
 */
export function counted(count, noun) {
  const number = count.toLocaleString("en");
  return noun === undefined ? number : `${number} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 100) {
    return `${seconds} s`;
  }
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A name, one figure that can be read from afar, and a line or two about it. */
export class Tile {
  /**
   * @param {HTMLElement} parent
   * @param {string} tag
   */
  constructor(parent, tag) {
    this.element = append(parent, tag, "tile");
    this.name = append(this.element, "p", "name");
    this.figure = append(this.element, "p", "figure");
    this.details = append(this.element, "div", "small");
  }

  /**
   * @param {Health} health
   * @param {string} name
   * @param {string} figure
   * @param {string[]} details
   */
  show(health, name, figure, details) {
    this.element.className = `tile ${health}`;
    write(this.name, name);
    write(this.figure, figure);
    writeEach(this.details, "p", details);
  }
}
