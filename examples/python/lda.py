"""scikit-learn's LDA on a frame set's tones. Usage: lda.py FRAME_SET"""

import csv
import json
import sys
from pathlib import Path

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis


def main(folder: Path) -> None:
    with open(folder / "frames.csv", encoding="utf-8", newline="") as table:
        device = np.array([frame["device"] for frame in csv.DictReader(table)])
    x = np.abs(np.load(folder / "tones.npy", mmap_mode="r")).astype(np.float64)
    x = (x - x.mean(axis=1, keepdims=True)) / x.std(axis=1, keepdims=True)

    out = folder / "results" / "sklearn-lda"
    out.mkdir(parents=True, exist_ok=True)
    for fold in json.loads((folder / "folds.json").read_text(encoding="utf-8"))["folds"]:
        train, test = fold["train"], fold["test"]
        model = LinearDiscriminantAnalysis().fit(x[train], device[train])
        np.savez(out / f"{fold['name']}.npz", row=test, device=model.predict(x[test]))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
