"""A small PyTorch network on a frame set's samples. Usage: network.py FRAME_SET

It trains once for each fold, and writes that fold's embeddings. The first fold's network is also
saved as network.onnx in the working folder.
"""

import csv
import json
import sys
from pathlib import Path

import numpy as np
import torch
from torch import nn

STEPS = 200


class Embedder(nn.Module):  # type: ignore[misc]
    """From frames x 2 x samples, as rfprint gives them, to 16 values for each frame."""

    def __init__(self) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Conv1d(2, 16, 8, stride=4), nn.ReLU(), nn.Conv1d(16, 16, 8, stride=4), nn.ReLU()
        )
        self.out = nn.Linear(16, 16)

    def forward(self, iq: torch.Tensor) -> torch.Tensor:
        # Scaling belongs inside the network, so that the ONNX file does it too.
        iq = iq / iq.square().mean(dim=(1, 2), keepdim=True).sqrt()
        return self.out(self.layers(iq).mean(dim=2))


def train(x: torch.Tensor, y: torch.Tensor) -> Embedder:
    torch.manual_seed(1)
    embedder = Embedder()
    model = nn.Sequential(embedder, nn.Linear(16, int(y.max()) + 1))
    optimiser = torch.optim.Adam(model.parameters(), lr=0.01)
    for _ in range(STEPS):
        batch = torch.randint(len(x), (64,))
        optimiser.zero_grad()
        nn.functional.cross_entropy(model(x[batch]), y[batch]).backward()
        optimiser.step()
    embedder.eval()
    return embedder


def main(folder: Path) -> None:
    torch.set_num_threads(1)
    with open(folder / "frames.csv", encoding="utf-8", newline="") as table:
        names = [frame["device"] for frame in csv.DictReader(table)]
    y = torch.from_numpy(np.unique(names, return_inverse=True)[1])
    iq = np.load(folder / "iq.npy", mmap_mode="r")
    x = torch.from_numpy(np.stack([iq.real, iq.imag], axis=1))

    out = folder / "results" / "network"
    out.mkdir(parents=True, exist_ok=True)
    folds = json.loads((folder / "folds.json").read_text(encoding="utf-8"))["folds"]
    for fold in folds:
        embedder = train(x[fold["train"]], y[fold["train"]])
        rows = fold["train"] + fold["test"]
        with torch.no_grad():
            np.savez(out / f"{fold['name']}.npz", row=rows, embedding=embedder(x[rows]).numpy())
        if fold is folds[0]:
            torch.onnx.export(
                embedder, x[:1], "network.onnx", input_names=["iq"], dynamic_axes={"iq": [0]}
            )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
