"""Chips in a cocotb test. The classes of `afesim.parts` are made of these."""

from collections.abc import Callable
from typing import Any, Protocol

import cocotb
from cocotb.triggers import Edge, Timer
from cocotb.types import LogicArray
from cocotb.utils import get_sim_steps, get_sim_time

from .library import AfesimError, Chip, Logic, Scenario, Wave

_BITS = str.maketrans("01xzXZ", "011010")
_UNKNOWN = str.maketrans("01xzXZ", "001111")


class Signal(Protocol):
    """A cocotb handle, such as `dut.ck1`."""

    value: Any

    def __len__(self) -> int: ...


class AnalogNet:
    """Joins an analog output to inputs. A test may also drive it, with `drive`."""

    def __init__(self) -> None:
        self.value: float | Wave | None = None
        self.loads: list[Callable[[float | Wave], None]] = []

    def drive(self, value: float | Wave) -> None:
        self.value = value
        for load in self.loads:
            load(value)


class Model:
    """It runs from its creation to the end of the test, which a violation fails at once.

    The chip is powered on at its creation, so every test of a module can have its own. Its times,
    also those in messages, count from the simulation's start.
    """

    def __init__(self, scenario: Scenario, part: str, name: str, chip: int) -> None:
        two_state = "verilator" in str(cocotb.SIM_NAME).lower()
        self.chip = Chip(scenario, part, name, chip, two_state)
        try:
            self._steps_per_ps: int = get_sim_steps(1, "ps")
        except ValueError as error:
            raise AfesimError("the simulator's precision must be 1 ps or finer") from error
        self._inputs: dict[str, Signal] = {}
        self._outputs: dict[str, Signal] = {}
        self._analog_outputs: dict[str, AnalogNet] = {}
        self._shown: dict[str, Logic] = {}
        self._wakes: set[int] = set()

    def start(self) -> None:
        """Applies `run.start` now, and not as the first line arrives."""
        self.chip.start(self._now_ps())

    def finish(self) -> None:
        """Judges the scan as a whole, as a test should before it ends."""
        self.chip.finish()
        for violation in self.chip.take_violations():
            raise violation

    def _now_ps(self) -> int:
        return int(get_sim_time()) // self._steps_per_ps

    def _checked(self, pin: str, signal: Signal) -> Signal:
        width = self.chip.widths[pin]
        if len(signal) != width:
            raise AfesimError(f"{self.chip.name}: {pin} has {width} bits, its signal {len(signal)}")
        return signal

    def _input(self, pin: str, signal: Signal | None) -> None:
        if signal is not None:
            self._inputs[pin] = self._checked(pin, signal)

    def _output(self, pin: str, signal: Signal | None) -> None:
        if signal is not None:
            self._outputs[pin] = self._checked(pin, signal)

    def _analog_input(self, pin: str, net: AnalogNet | None) -> None:
        if net is None:
            return
        net.loads.append(lambda value: self.chip.drive_analog(self._now_ps(), pin, value))
        if net.value is not None:
            self.chip.drive_analog(0, pin, net.value)

    def _analog_output(self, pin: str, net: AnalogNet | None) -> None:
        if net is not None:
            self._analog_outputs[pin] = net

    def _begin(self) -> None:
        for pin in self._inputs:
            self._read(0, pin)  # what stands on the pins now is their initial condition
            cocotb.start_soon(self._watch(pin))
        self._step()

    def _read(self, time_ps: int, pin: str) -> None:
        text = self._inputs[pin].value.binstr
        value = Logic(int(text.translate(_BITS), 2), int(text.translate(_UNKNOWN), 2))
        self.chip.drive(time_ps, pin, value)

    def _write(self, pin: str, value: Logic) -> None:
        bits = reversed(range(self.chip.widths[pin]))
        text = "".join("01ZX"[(value.bits >> i & 1) + 2 * (value.unknown >> i & 1)] for i in bits)
        self._outputs[pin].value = LogicArray(text) if value.unknown else value.bits
        self._shown[pin] = value

    def _step(self) -> None:
        now_ps = self._now_ps()
        self.chip.run(now_ps)
        for pin in self._outputs:
            if pin in self._inputs:
                self._read(now_ps, pin)
            if (value := self.chip.output(pin)) != self._shown.get(pin):
                self._write(pin, value)
        for pin, net in self._analog_outputs.items():
            if (wave := self.chip.take_analog(pin)) is not None:
                net.drive(wave)
        for violation in self.chip.take_violations():
            raise violation
        next_ps = self.chip.next_ps
        if next_ps is not None and next_ps not in self._wakes:
            self._wakes.add(next_ps)
            cocotb.start_soon(self._wake(next_ps))

    async def _watch(self, pin: str) -> None:
        while True:
            self._read(self._now_ps(), pin)
            self._step()
            await Edge(self._inputs[pin])

    async def _wake(self, time_ps: int) -> None:
        await Timer(time_ps - self._now_ps(), "ps")
        self._wakes.remove(time_ps)
        self._step()
