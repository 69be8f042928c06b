"""Writes a pickle in the layout of WiSig's compact sets. Usage: like_wisig.py FILE

Its frames are generated: an L-STF at 25 MS/s through each transmitter's own echo, with noise.
"""

import pickle
import sys

import numpy as np

SHORT_SIGNS = [1, -1, 1, -1, -1, 1, 0, -1, -1, 1, 1, 1, 1]  # on the subcarriers -24, -20 ... 24


def main(path: str) -> None:
    random = np.random.default_rng(1)
    hertz = 312.5e3 * np.arange(-24, 25, 4)
    seconds = np.arange(256) / 25e6
    data = []
    for transmitter in range(3):
        echo = 1 + 0.1 * np.exp(-2j * np.pi * hertz * 50e-9 * (transmitter + 1))
        clip = (echo * SHORT_SIGNS) @ np.exp(2j * np.pi * np.outer(hertz, seconds))
        pairs = np.stack([clip.real, clip.imag], axis=1)
        data.append([[[pairs + random.normal(0, 0.2, (50, 256, 2))] for _ in range(3)]])
    days = ["2021_03_01", "2021_03_08", "2021_03_15"]
    names = {"tx_list": ["1-1", "1-2", "1-3"], "rx_list": ["7-7"], "capture_date_list": days}
    with open(path, "wb") as file:
        pickle.dump({**names, "data": data}, file)


if __name__ == "__main__":
    main(sys.argv[1])
