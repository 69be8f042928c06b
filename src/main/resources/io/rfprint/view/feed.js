// The stream of states. A browser opens only six connections to one server, so its tabs share one
// stream: the tab that holds the lock listens, and passes on what it hears.

/** @import { State } from "./state.js" */

/** A tab in sight that hears nothing for so long listens itself, since a browser may freeze tabs. */
const PATIENCE_MILLIS = 5000;

/**
 * @param {(state: State | null) => void} receive gets each state, and null if the connection is lost
 */
export function follow(receive) {
  const name = location.pathname;
  const tabs = new BroadcastChannel(name);
  /** @type {EventSource | null} */
  let events = null;
  let heardAt = performance.now();
  let ended = false;

  /** @param {string | null} json */
  function hear(json) {
    /** @type {State | null} */
    const state = json === null ? null : JSON.parse(json);
    heardAt = performance.now();
    ended ||= Boolean(state?.ending);
    receive(state);
  }

  function listen() {
    if (events !== null) {
      return;
    }
    events = new EventSource("events");
    events.addEventListener("message", ({ data }) => {
      tabs.postMessage(data);
      hear(data);
    });
    events.addEventListener("error", () => {
      if (ended) {
        events?.close();
      }
      tabs.postMessage(null);
      hear(null);
    });
  }

  tabs.addEventListener("message", ({ data }) => events === null && hear(data));
  navigator.locks?.request(name, () => new Promise(listen));
  setInterval(() => {
    if (!ended && !document.hidden && performance.now() - heardAt > PATIENCE_MILLIS) {
      listen();
    }
  }, 1000);
}
