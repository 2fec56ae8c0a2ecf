"""A small residual network that predicts the detail that a blur removed from a gray image."""

from torch import nn

WIDTH = 24
DEPTH = 5


def build() -> nn.Sequential:
    layers = []
    for depth in range(DEPTH):
        inputs = 1 if depth == 0 else WIDTH
        outputs = 1 if depth == DEPTH - 1 else WIDTH
        layers += [nn.Conv2d(inputs, outputs, 3, padding=1, padding_mode="reflect"), nn.ReLU()]
    return nn.Sequential(*layers[:-1])
