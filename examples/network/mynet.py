"""The network as a method of a sweep. Run train.py first."""

from pathlib import Path

import torch
from model import build
from numpy import float32
from numpy.typing import NDArray

# Each worker imports this file once, so the checkpoint is loaded once.
DEVICE = "cuda" if torch.cuda.is_available() else "cpu"
NETWORK = build().to(DEVICE).eval()
NETWORK.load_state_dict(torch.load(Path(__file__).with_name("mynet.pt"), map_location=DEVICE))


def restore(image: NDArray[float32], strength: float = 1) -> torch.Tensor:
    """Adds the predicted detail, times strength, to each channel."""
    planes = torch.atleast_3d(torch.from_numpy(image)).permute(2, 0, 1)[:, None].to(DEVICE)
    with torch.no_grad():
        restored = planes + strength * NETWORK(planes - 0.5)
    return restored[:, 0].permute(1, 2, 0).reshape(image.shape)
