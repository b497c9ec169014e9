"""The signal chain in NumPy, as a peer for `afesim golden`.

    numpy_chain.py FAMILY CHANNELS PIXELS LINES OUT.raw

It has the models' stages, in single precision, on blocks of lines that fit the cache, with NumPy's
own generator. So its codes are not the golden ones. Where NumPy has no good way it does less: the
page is one fixed row, the clamp and the black loop move once per block, and no rule is checked.
"""

import sys
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Volts = NDArray[np.float32]

DUMMY, BLACK, TRANSITION, TRAILING = 16, 48, 4, 8
FIRST_ACTIVE = DUMMY + BLACK + TRANSITION
BLOCK_SAMPLES = 1 << 15
SUBRANGES = 32


@dataclass(frozen=True)
class Family:
    bits: int
    full_scale_v: float
    noise_codes: float
    tracking_left: float = 0
    overload_residue: float = 0
    black_loop: bool = False
    crosstalk: float = 0
    digital_gain: float = 1


FAMILIES = {
    "vsp5010": Family(14, 1.4, 2.06, 3e-4, 0.02, black_loop=True, digital_gain=0.25),
    "vsp3200": Family(16, 2.0, 8.0),
    "tlv990-40": Family(10, 1.0, 0.2, 1e-3, black_loop=True),
    "vsp5612": Family(16, 1.0, 20.0, crosstalk=1e-3, digital_gain=1.5),
}


class Chain:
    def __init__(self, family: Family, channels: int, pixels: int) -> None:
        self.family = family
        self.pixels = pixels
        self.random = np.random.Generator(np.random.SFC64(1))
        length = FIRST_ACTIVE + pixels + TRAILING
        self.light = np.zeros((channels, length), np.float32)
        self.light[:, FIRST_ACTIVE:-TRAILING] = np.linspace(0, 0.9, pixels)
        self.response = self.uniform(0.98, 1.02, self.light.shape)
        self.dark = self.uniform(0, 2e-5, self.light.shape)
        self.loss = np.linspace(0, 0.01, length, dtype=np.float32)
        self.droop = np.linspace(0, 1e-5, length, dtype=np.float32)
        self.dnl = self.uniform(-0.25, 0.25, (SUBRANGES + 1,))
        self.stored = np.ones((channels, 1), np.float32)
        self.offset = np.zeros((channels, 1), np.float32)

    def uniform(self, low: float, high: float, shape: tuple[int, ...]) -> Volts:
        return self.random.uniform(low, high, shape).astype(np.float32)

    def noise(self, like: Volts) -> Volts:
        return self.random.standard_normal(like.shape, dtype=np.float32)

    def sense(self, lines: int) -> tuple[Volts, Volts]:
        """The sensor's output at the two sampling instants."""
        charge: Volts = np.broadcast_to(self.light, (lines, *self.light.shape)) * self.response
        charge += self.dark
        np.minimum(charge, 1.75, out=charge)
        lost = charge * self.loss
        charge -= lost
        charge[..., 1:] += lost[..., :-1]
        charge += np.sqrt(charge * 1e-5 + 4e-8) * self.noise(charge)
        reset: Volts = self.noise(charge) * 1e-3 + 2.5
        data = reset - np.minimum(charge, 1.75)
        fed_through = 2.8 + (np.roll(data, 1, axis=-1) - 2.8) * 0.02
        reference: Volts = reset + (fed_through - reset) * 1e-4
        data += (reset - data) * 1e-5
        return reference, data

    def hold(self, source: Volts) -> Volts:
        pin: Volts = source * 0.99985 - (self.stored + self.droop)
        np.clip(pin, -0.3, 3.6, out=pin)
        if self.family.tracking_left:
            pin += (1.5 - pin) * self.family.tracking_left
        return pin

    def convert(self, level: Volts) -> Volts:
        codes = 1 << self.family.bits
        level += self.noise(level) * self.family.noise_codes
        position = np.clip(level * (1 / codes), 0, 0.99999)
        level += position * (1 - position) * (6 - 8 * position)
        border = (position * SUBRANGES).astype(np.intp)
        below = self.dnl.take(border)
        step = self.dnl[1:].take(border) - below
        edge = (border.astype(np.float32) + 0.5) * (codes // SUBRANGES)
        level -= below + np.clip((level - edge - below) / (1 + step), 0, 1) * step
        np.clip(level + 0.5, 0, codes - 1, out=level)
        return np.floor(level, out=level)

    def scan(self, lines: int) -> NDArray[np.uint16]:
        family = self.family
        reference, data = self.sense(lines)
        self.stored += (reference[..., :DUMMY].mean((0, 2))[:, None] - 1.5 - self.stored) * 0.01
        signal = self.hold(reference) - self.hold(data)
        if family.overload_residue:
            excess = np.maximum(signal[..., :-1] - family.full_scale_v, 0)
            signal[..., 1:] += excess * family.overload_residue
        signal *= (1 << family.bits) / family.full_scale_v
        if family.crosstalk:
            signal += np.clip(np.roll(signal, 1, axis=1), 0, 1 << family.bits) * family.crosstalk
        if family.black_loop:
            signal += self.offset
        codes = self.convert(signal)
        if family.black_loop:
            self.offset += (64 - codes[..., DUMMY : DUMMY + BLACK].mean((0, 2))[:, None]) * 0.03
        active = codes[..., FIRST_ACTIVE : FIRST_ACTIVE + self.pixels]
        if family.digital_gain != 1:
            active = np.minimum(active * family.digital_gain + 0.5, 65535)
        return active.transpose(0, 2, 1).astype(np.uint16, order="C")


def main(family: str, channels: int, pixels: int, lines: int, path: str) -> None:
    chain = Chain(FAMILIES[family], channels, pixels)
    block = max(1, BLOCK_SAMPLES // (channels * pixels))
    with open(path, "wb") as out:
        for first in range(0, lines, block):
            chain.scan(min(block, lines - first)).tofile(out)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]), sys.argv[5])
