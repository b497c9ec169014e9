"""Scenarios, their golden streams and their chips, with no simulator."""

import itertools
import os
import weakref
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._native import Wave, library

__all__ = ["AfesimError", "Chip", "Golden", "Logic", "Scenario", "Violation", "Wave"]


class AfesimError(ValueError):
    """A scenario is wrong, or a call is."""


class Violation(AssertionError):
    """The design has broken a rule of a chip. Figures are in SI units."""

    def __init__(self, instance: str, report: _native.Report) -> None:
        super().__init__(f"{instance}: {report.text.decode(errors='replace')}")
        self.instance = instance
        self.rule: str = report.rule.decode()
        self.time_ps: int = report.time_ps
        self.measured: float = report.measured
        self.limit: float = report.limit


def _check(result: object) -> None:
    if not result:
        raise AfesimError(library.afesim_error().decode(errors="replace"))


class Logic(NamedTuple):
    """Where `unknown` is set, a bit is X if `bits` is 1 and Z if it is 0."""

    bits: int
    unknown: int = 0


@dataclass(frozen=True)
class Golden:
    """The arrays have the shape (lines, pixels, channels), in the AFE's output order."""

    codes: NDArray[np.uint16]
    unknown: NDArray[np.bool_]  # there the code is 0, and means nothing
    channel: NDArray[np.uint8]  # index in `names`
    names: tuple[str, ...]

    def __getitem__(self, name: str) -> NDArray[np.uint16]:
        """One channel's codes, with the shape (lines, pixels)."""
        if name not in self.names:
            raise KeyError(f"no channel '{name}'; there are {', '.join(self.names)}")
        codes: NDArray[np.uint16] = self.codes[self.channel == self.names.index(name)]
        return codes.reshape(self.codes.shape[:2])


class Scenario:
    """A scenario file, with settings as for --set: {"afe.corner": "max"}."""

    def __init__(
        self, path: str | os.PathLike[str], settings: Mapping[str, object] | None = None
    ) -> None:
        items = [f"{key}={value}" for key, value in (settings or {}).items()]
        for item in items:
            if ";" in item or "\0" in item:
                raise AfesimError(f"a setting cannot hold a semicolon or a NUL: {item!r}")
        self.path = os.fsencode(path)
        self.settings = ";".join(items).encode()

    def golden(self) -> Golden:
        """What `afesim golden` writes. A rule that breaks unexpectedly raises AfesimError."""
        shape = _native.Shape()
        stream = library.afesim_golden_open(self.path, self.settings, shape)
        _check(stream)
        try:
            size = (shape.lines, shape.pixels, shape.channel_count)
            codes = np.empty(size, np.uint16)
            unknown = np.empty(size, np.bool_)
            channel = np.empty(size, np.uint8)
            line = np.empty(size[1:], np.int32)
            for i in range(shape.lines):
                _check(library.afesim_golden_line(stream, line.ctypes.data, channel[i].ctypes.data))
                unknown[i] = line < 0
                codes[i] = line.clip(0)
            names = tuple(name.decode() for name in shape.channels[: shape.channel_count])
            return Golden(codes, unknown, channel, names)
        finally:
            library.afesim_golden_close(stream)


class Chip:
    """The scenario's AFE or sensor. Pins go by name, and times never decrease."""

    def __init__(
        self, scenario: Scenario, part: str, name: str = "", chip: int = 0, two_state: bool = False
    ) -> None:
        options = _native.Options(scenario.path, scenario.settings, part.encode(), chip, two_state)
        self.name = name or part
        self._handle = library.afesim_open(options)
        _check(self._handle)
        weakref.finalize(self, library.afesim_close, self._handle)
        rows = (library.afesim_pin_at(self._handle, i) for i in itertools.count())
        self.widths: dict[str, int] = {
            row.contents.name.decode(): row.contents.width
            for row in itertools.takewhile(bool, rows)
        }
        self._numbers = {pin: number for number, pin in enumerate(self.widths)}

    def _number(self, pin: str) -> int:
        if pin not in self._numbers:
            raise AfesimError(f"{self.name} has no pin '{pin}'; it has {', '.join(self.widths)}")
        return self._numbers[pin]

    def drive(self, time_ps: int, pin: str, value: int | Logic) -> None:
        logic = _native.Logic(*value) if isinstance(value, Logic) else _native.Logic(value)
        _check(library.afesim_drive(self._handle, time_ps, self._number(pin), logic))

    def drive_analog(self, time_ps: int, pin: str, value: float | Wave) -> None:
        wave = value if isinstance(value, Wave) else Wave(0, value, value)
        _check(library.afesim_drive_analog(self._handle, time_ps, self._number(pin), wave))

    def run(self, time_ps: int) -> None:
        _check(library.afesim_run(self._handle, time_ps))

    def start(self, time_ps: int) -> None:
        """Applies `run.start` now, and not as the first line arrives."""
        _check(library.afesim_start(self._handle, time_ps))

    def finish(self) -> None:
        """Judges the scan as a whole, as a bench should before it stops."""
        library.afesim_finish(self._handle)

    @property
    def next_ps(self) -> int | None:
        """When the chip wants `run`."""
        next_ps: int = library.afesim_next_ps(self._handle)
        return None if next_ps == _native.NEVER else next_ps

    def output(self, pin: str) -> Logic:
        value = library.afesim_output(self._handle, self._number(pin))
        return Logic(value.bits, value.unknown)

    def take_analog(self, pin: str) -> Wave | None:
        """None if that output has not changed since it was last taken."""
        wave = Wave()
        return wave if library.afesim_take_analog(self._handle, self._number(pin), wave) else None

    def take_violations(self) -> Iterator[Violation]:
        while report := library.afesim_take_violation(self._handle):
            yield Violation(self.name, report.contents)
