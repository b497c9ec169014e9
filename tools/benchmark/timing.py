"""Times commands side by side."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    cpu_s: float
    wall_s: float
    said: str


def measure(command: Command) -> Cost:
    started = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as child:
        assert child.stdout
        said = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    wall_s = time.perf_counter() - started
    if child.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{said}")
    return Cost(usage.ru_utime + usage.ru_stime, wall_s, said)


def peak_mib(command: Command) -> float:
    """From GNU time, since a child of Python starts out as large as Python."""
    measure(["/usr/bin/time", "-f", "%M", "-o", "peak", *command])
    return int(Path("peak").read_text()) / 1024


def take_turns(rounds: int, *commands: Command) -> list[list[Cost]]:
    """Each command's costs. They take turns, so that a slow spell of the machine meets them all."""
    costs: list[list[Cost]] = [[] for _ in commands]
    for _ in range(rounds):
        for own, command in zip(costs, commands, strict=True):
            own.append(measure(command))
    return costs


def cpu_s(costs: list[Cost]) -> float:
    return fmean(cost.cpu_s for cost in costs)


def wall_s(costs: list[Cost]) -> float:
    return fmean(cost.wall_s for cost in costs)
