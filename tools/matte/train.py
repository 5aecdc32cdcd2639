#!/usr/bin/env python3
"""Trains the network of refine-edges, and writes its weights.

It needs PyTorch, NumPy, SciPy, Pillow, scikit-image and the gegl command.
"""
import argparse
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch.nn import functional

import network
import photos
from examples import make_example

Tensor = Any

BATCH = 8
LEARNING_RATE = 0.008
MOMENTUM = 0.92
WEIGHT_DECAY = 0.02
MATTE_LOSS_SHARE = 0.004
REPORT_EVERY = 1000


def unmixed_far(photo: Tensor, matte: Tensor) -> Tensor:
    """The backdrop's colour in each pixel, much as core/depth/scene/unmix.cpp finds it."""
    with torch.no_grad():
        weights = (matte ** 2, (1 - matte) ** 3)
        sums = torch.cat([plane for w in weights for plane in (photo * w, w)], 1)
        sums = network.smoothed(functional.avg_pool2d(sums, 2), 1.2).unflatten(1, (2, 4))
        means = network.doubled((sums[:, :, :3] / (sums[:, :, 3:] + 1e-9)).flatten(1, 2))
    near, far = means.split(3, 1)
    rest = 1 - matte
    return far + (photo - matte * near - rest * far) * (rest / (matte ** 2 + rest ** 2))


def losses(layers: list[network.Layer], batch: Tensor) -> tuple[Tensor, Tensor]:
    """The squared error of the finished, encoded picture, and the matte's cross-entropy."""
    photo, share, truth, soft, right = batch.split((3, 1, 1, 3, 3), 1)
    log_odds = network.log_odds(layers, photo, share).contiguous()
    matte = ((log_odds.sigmoid() - network.SQUEEZE) / (1 - 2 * network.SQUEEZE)).clamp(0, 1)
    result = photo + (1 - matte) * (soft - unmixed_far(photo, matte))
    error = functional.mse_loss((result.relu() + 0.002).sqrt(), (right.relu() + 0.002).sqrt())
    return error, functional.binary_cross_entropy_with_logits(log_odds, truth.clamp(0, 1))


def orthogonalised(update: Tensor) -> Tensor:
    """Keller Jordan's Muon: Newton-Schulz steps that bring all singular values near 1."""
    matrix = update.flatten(1) / (update.norm() + 1e-12)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (-4.775 * gram + 2.0315 * gram @ gram) @ matrix
    return matrix.view(update.shape)


def draw_batch(random: Any, examples: Any) -> Tensor:
    batch = torch.from_numpy(examples[random.integers(len(examples), size=BATCH)]).float()
    batch = batch.rot90(int(random.integers(4)), (2, 3))
    return (batch.flip(3) if random.random() < 0.5 else batch).contiguous()


def train(random: Any, examples: Any, steps: int, output: Path) -> None:
    layers = network.new_layers()
    kernels = [weights for weights, _ in layers[:-1]]
    momenta = [torch.zeros_like(weights) for weights in kernels]
    others = torch.optim.Adam([biases for _, biases in layers] + [layers[-1][0]])
    errors = []
    for step in range(1, steps + 1):
        rate = LEARNING_RATE * min(step / 100, 1.01 - step / steps)
        error, entropy = losses(layers, draw_batch(random, examples))
        # The logarithm keeps a few hard examples from drowning the others.
        (error + MATTE_LOSS_SHARE * entropy + 2e-4).log().backward()
        errors.append(error.item())
        others.param_groups[0]["lr"] = rate / 2
        others.step()
        others.zero_grad()
        with torch.no_grad():
            for weights, momentum in zip(kernels, momenta):
                momentum.mul_(MOMENTUM).add_(weights.grad)
                update = orthogonalised((weights.grad + MOMENTUM * momentum).contiguous())
                weights.sub_(rate * (update + WEIGHT_DECAY * weights))
                weights.grad = None
        if step % REPORT_EVERY == 0 or step == steps:
            print(f"step {step}: {-10 * np.log10(np.mean(errors)):.2f} dB", flush=True)
            errors.clear()
            network.write_weights(layers, output)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="the folder of real images")
    parser.add_argument("animals", type=Path, help="demo/src/am2k of JizhiziLi/GFM")
    parser.add_argument("output", type=Path, help="core/depth/scene/matte_weights.inc")
    parser.add_argument("--examples", type=int, default=24000)
    parser.add_argument("--steps", type=int, default=42000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    random = np.random.default_rng(options.seed)
    sources = photos.load(options.shared, options.animals)
    examples = np.stack([make_example(random, *sources) for _ in range(options.examples)])
    train(random, examples, options.steps, options.output)


if __name__ == "__main__":
    main()
