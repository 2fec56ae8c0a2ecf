"""Trains the network on Gaussian blurs of two bundled images, and writes mynet.pt.

It needs PyTorch and Pillow, and takes about a minute on a CPU.
"""

from pathlib import Path

import numpy as np
import torch
from model import build
from PIL import Image
from torch.nn import functional

HERE = Path(__file__).resolve().parent

# sweep.yaml scores the network on the other bundled images.
SCENES = ("astronaut.png", "rocket.jpg")
STEPS = 1500
BATCH = 8
PATCH = 48
RADIUS = 5
NOISE = 0.005


def read(name: str) -> torch.Tensor:
    with Image.open(HERE.parent.parent / "datasets" / "bundled" / name) as image:
        return torch.from_numpy(np.array(image.convert("L").reduce(2), np.float32) / 255)


def batch(scenes: list[torch.Tensor], random: np.random.Generator) -> tuple[torch.Tensor, ...]:
    """Patches under one blur, and the same patches sharp."""
    side = PATCH + 2 * RADIUS
    patches = []
    for index in range(BATCH):
        scene = scenes[index % len(scenes)]
        top, left = (random.integers(length - side) for length in scene.shape)
        patches.append(scene[top : top + side, left : left + side].rot90(int(random.integers(4))))
    sharp = torch.stack(patches)[:, None]
    taps = torch.exp(-0.5 * (torch.arange(-RADIUS, RADIUS + 1) / random.uniform(1.2, 1.8)) ** 2)
    blurred = functional.conv2d(sharp, (torch.outer(taps, taps) / taps.sum() ** 2)[None, None])
    return blurred + NOISE * torch.randn_like(blurred), sharp[..., RADIUS:-RADIUS, RADIUS:-RADIUS]


def main() -> None:
    torch.manual_seed(1)
    random = np.random.default_rng(1)
    scenes = [read(name) for name in SCENES]
    network = build()
    optimiser = torch.optim.Adam(network.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 4e-3, total_steps=STEPS)
    for step in range(1, STEPS + 1):
        blurred, sharp = batch(scenes, random)
        loss = functional.mse_loss(blurred + network(blurred - 0.5), sharp)
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
        if step % 250 == 0:
            gain = 10 * torch.log10(functional.mse_loss(blurred, sharp) / loss)
            print(f"step {step} of {STEPS}: gains {gain.item():.2f} dB on this batch")
    torch.save(network.state_dict(), HERE / "mynet.pt")


if __name__ == "__main__":
    main()
