// What the server sends: the records of io.rfprint.view, with their keys in snake case.

export interface State {
  activity: string;
  emulated: boolean;
  instruction: string | null;
  pause: string | null;
  ending: { failed: boolean; message: string } | null;
  amendment: Amendment | null;
  scores: Scores | null;
  lab: Lab | null;
  senders: Senders | null;
}

export type Health = "idle" | "good" | "poor" | "failing";

export interface Amendment {
  changes: string[];
  steps: {
    condition: string;
    keep: number;
    set_aside: number;
    capture: number;
    own_settings: string[];
  }[];
  warnings: string[];
}

export interface Scores {
  verdict: string;
  rows: string[][];
  note: string;
  report: string;
}

export interface Lab {
  name: string;
  passive: boolean;
  scene: Scene;
  on_air: boolean;
  step: number;
  steps: number;
  done: number;
  total: number;
  seconds_left: number | null;
  next: string | null;
  links: Link[];
  whole_run: WholeRun | null;
}

export interface Scene {
  name: string;
  place: string;
  alice: string;
  factors: Record<string, string>;
  power_cycle: boolean;
  idle_seconds: number;
}

export interface WholeRun {
  good: number;
  poor: number;
  failing: number;
  unseen: number;
  devices: DeviceRun[];
}

export interface DeviceRun {
  device: string;
  health: Health;
  worst_in: string;
  advice: string[];
  lowest_snr_db: number | null;
  lowest_in: string | null;
  faulty_in: string[];
  faulty: number;
  redo: string | null;
}

export interface Link {
  device: string;
  done: number;
  wanted: number;
  health: Health;
  silent_seconds: number | null;
  failing: number;
  failures: { cause: string; meaning: string; count: number }[];
  advice: string[];
  at_alice: End;
  at_device: End;
  fingerprints: Fingerprint[];
}

export interface End {
  now: { level_dbfs: number; peak_dbfs: number; snr_db: number } | null;
  channel_db: number[] | null;
  seconds_ago: number[];
  level_dbfs: number[];
  peak_dbfs: number[];
  snr_db: number[];
}

export interface Fingerprint {
  method: string;
  curves: { condition: string; current: boolean; frames: number; values: number[] }[];
  comparison: { condition: string; same_place: boolean; r: number } | null;
}

export interface Senders {
  method: string;
  threshold_db: number;
  model_emulated: boolean;
  senders: Sender[];
  alarm_count: number;
  alarms: { decision: Decision; epoch_millis: number }[];
}

export interface Sender {
  name: string;
  anonymous: boolean;
  latest: Decision;
  decisions: number;
  unknown: number;
  misnamed: number;
  alarms: number;
  epoch_millis: number;
}

export interface Decision {
  device: string | null;
  score: number;
  nearest: string;
  transmitter: string | null;
  claimed: string | null;
  label: string | null;
  mismatch: boolean;
}
