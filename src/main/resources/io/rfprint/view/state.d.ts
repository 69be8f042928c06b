// What the server sends: the records of io.rfprint.view, with their keys in snake case.

export interface State {
  activity: string;
  emulated: boolean;
  instruction: string | null;
  pause: string | null;
  ending: { failed: boolean; message: string } | null;
  lab: Lab | null;
  senders: Senders | null;
}

export interface Lab {
  name: string;
  passive: boolean;
  condition: string;
  step: number;
  steps: number;
  done: number;
  total: number;
  seconds_left: number | null;
  next: string | null;
  links: Link[];
}

export interface Link {
  device: string;
  done: number;
  wanted: number;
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
  correlation: number | null;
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
  latest: Decision;
  decisions: number;
  unknown: number;
  misnamed: number;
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
