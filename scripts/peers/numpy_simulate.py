"""The trials of `rfprint simulate` with its defaults, in vectorised NumPy.

Like rfprint, it shares a trial's draws among methods, scenarios and SNRs, and trains once for all
scenarios. It prints the means in the form of `rfprint simulate --json`.
"""

import json
import sys

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]

METHODS = ("raw", "sl", "cr", "pc", "rc")
SCENARIOS = ("det", "iid", "non")
SNRS_DB = range(10, 41, 5)
DEVICES, SAMPLES, TONES = 10, 100, 52
SIGMA_H, SIGMA_H_NON, SIGMA_U, SIGMA_S, ETA = 0.15, 0.2, 0.1, 0.08, 2


def features(method: str, own: Array, fade: Array, spread: float, unit: Array, n: float) -> Array:
    """By device, sample and tone, at the noise power n."""
    tones = own.shape[-1]
    channel = 1 + spread * fade[:tones]
    signal = channel * own
    noise = np.sqrt(n) * unit[0, ..., :tones]
    values: Array
    if method == "raw":
        values = signal + noise
    else:
        divisor = channel + np.sqrt(n) * unit[1, ..., :tones]
        if method in ("sl", "cr"):
            values = (signal + noise) / divisor
        else:
            gain = np.sqrt(ETA / (1 + 3 * spread**2 + 3 * n)) if method == "rc" else 1
            values = gain * signal / divisor + noise
    values -= values.mean(-1, keepdims=True)
    values /= np.sqrt(np.einsum("dst,dst->ds", values, values) / tones)[..., None]
    return values


def lda(train: Array) -> tuple[Array, Array]:
    """Weights and offsets. Normalised features sum to zero, so the last tone is left out."""
    means = train[..., :-1].mean(1)
    residuals = (train[..., :-1] - means[:, None]).reshape(DEVICES * SAMPLES, -1)
    weights: Array = np.linalg.solve(residuals.T @ residuals, means.T)
    return weights, -0.5 * np.einsum("dt,td->d", means, weights)


def silhouette(train: Array, test: Array) -> float:
    """Every feature's squared norm is the number of tones."""
    tones = train.shape[-1]
    distances = 2 * tones - 2 * train.reshape(-1, tones) @ test.mean(1).T
    own = np.arange(DEVICES * SAMPLES), np.repeat(np.arange(DEVICES), SAMPLES)
    intra = distances[own]
    distances[own] = np.inf
    inter = distances.min(1)
    return float(np.mean((inter - intra) / np.maximum(inter, intra)))


def trial(random: np.random.Generator) -> Array:
    scores = np.empty((len(SCENARIOS), len(METHODS), len(SNRS_DB), 2))
    long = 1 + SIGMA_U * random.standard_normal((DEVICES, 1, TONES))
    short = 1 + SIGMA_S * random.standard_normal((DEVICES, 1, 12))
    old, new = random.standard_normal((2, TONES))
    training, testing = random.standard_normal((2, 2, DEVICES, SAMPLES, TONES))
    channels = (old, SIGMA_H), (new, SIGMA_H), (new, SIGMA_H_NON)
    truth = np.repeat(np.arange(DEVICES), SAMPLES)
    for m, method in enumerate(METHODS):
        own = short if method == "sl" else long
        for k, snr_db in enumerate(SNRS_DB):
            noise = 10 ** (-snr_db / 10)
            train = features(method, own, old, SIGMA_H, training, noise)
            weights, offsets = lda(train)
            for s, (fade, spread) in enumerate(channels):
                test = features(method, own, fade, spread, testing, noise)
                named = (test.reshape(len(truth), -1)[:, :-1] @ weights + offsets).argmax(1)
                scores[s, m, k] = silhouette(train, test), np.mean(named == truth)
    return scores


def main(trials: int) -> None:
    random = np.random.default_rng(1)
    means = np.mean([trial(random) for _ in range(trials)], 0).reshape(-1, 2)
    print(json.dumps({"results": [{"silhouette": s, "accuracy": a} for s, a in means]}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
