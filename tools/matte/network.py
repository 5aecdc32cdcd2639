"""The network that refines a matte. core/depth/scene/matte_network.cpp runs the same one."""
import math
from pathlib import Path
from typing import Any

import torch
from torch.nn import functional

Tensor = Any  # Examples, channels, rows and columns.
Layer = tuple[Tensor, Tensor]  # Weights and biases.

# The input and output channels and the side of each convolution, in the order of their use.
SHAPES = ((8, 8, 3), (8, 8, 3), (8, 16, 3), (16, 16, 3), (16, 32, 3), (32, 32, 3), (32, 48, 3),
          (48, 48, 3), (48, 32, 3), (32, 16, 3), (16, 8, 3), (8, 8, 3), (8, 1, 1))
LEVELS = 4
# Shares and mattes are squeezed by this much at both ends, so that their odds are finite.
SQUEEZE = 0.02
WEIGHT_UNIT = 2 ** -10


def new_layers() -> list[Layer]:
    layers = [(torch.randn(outputs, inputs, side, side) * math.sqrt(1.5 / (inputs * side * side)),
               torch.zeros(outputs)) for inputs, outputs, side in SHAPES]
    layers[-1][0].mul_(0.1)
    return [(weights.requires_grad_(), biases.requires_grad_()) for weights, biases in layers]


def doubled(planes: Tensor) -> Tensor:
    return functional.interpolate(planes, scale_factor=2, mode="bilinear")


def smoothed(planes: Tensor, deviation: float) -> Tensor:
    """As core/plane/smooth.cpp, for square planes."""
    variance = deviation ** 2 / 2
    decay = variance / (1 + variance + math.sqrt(1 + 2 * variance))
    places = torch.arange(planes.shape[-1])
    forwards = torch.tril((1 - decay) * decay ** (places[:, None] - places).abs())
    both_rounds = torch.linalg.matrix_power(forwards.T @ forwards, 2)
    return both_rounds @ planes @ both_rounds.T


def side_colour(colours: Tensor, share: Tensor) -> Tensor:
    """The mean colour of one side, mostly from the cells that lie well inside it."""
    sums = functional.avg_pool2d(torch.cat([colours * share, share], 1), 4)
    inside = -functional.max_pool2d(-sums[:, 3:], 3, 1, 1)
    sums = smoothed(sums * (0.02 + inside ** 2), 1.5)
    return doubled(doubled(sums[:, :3] / (sums[:, 3:] + 1e-9)))


def features(photo: Tensor, share: Tensor) -> Tensor:
    colours = photo.clamp(0, 1).sqrt()
    near, far = side_colour(colours, share ** 2), side_colour(colours, (1 - share) ** 2)

    def dot(a: Tensor, b: Tensor) -> Tensor:
        return (a * b).sum(1, keepdim=True)

    step, from_near, from_far = near - far, colours - near, colours - far
    along = (dot(from_far, step) / (dot(step, step) + 0.003)).clamp(-1, 2)
    distances = [2 * dot(v, v).sqrt() for v in (from_near, from_far, step)]
    return torch.cat([4 * colours - 2, 2 * share - 1, along - 0.5, *distances], 1)


def log_odds(layers: list[Layer], photo: Tensor, share: Tensor) -> Tensor:
    """Those of the squeezed matte. The network only says how they differ from the map's."""
    remaining = iter(layers)

    def convolved(planes: Tensor) -> Tensor:
        weights, biases = next(remaining)
        return functional.conv2d(planes, weights, biases, padding=weights.shape[-1] // 2)

    planes = features(photo, share).contiguous(memory_format=torch.channels_last)
    skips: list[Tensor] = []
    for _ in range(LEVELS):
        planes = functional.avg_pool2d(planes, 2) if skips else planes
        planes = convolved(convolved(planes).relu_()).relu_()
        skips.append(planes)
    for skip in reversed(skips[:-1]):
        planes = doubled(convolved(planes).relu_()) + skip
    answer = convolved(convolved(planes).relu_())
    return answer + torch.logit(SQUEEZE + (1 - 2 * SQUEEZE) * share)


def write_weights(layers: list[Layer], path: Path) -> None:
    lines = ["// Made by tools/matte/train.py. In units of 1 / 1024, each layer's biases, and then",
             "// its weights by output channel, input channel, row and column."]
    for weights, biases in layers:
        numbers = (torch.cat([biases, weights.flatten()]) / WEIGHT_UNIT).round().int().tolist()
        lines += ["".join(f"{n}," for n in numbers[i:i + 18]) for i in range(0, len(numbers), 18)]
    path.write_text("\n".join(lines) + "\n")
