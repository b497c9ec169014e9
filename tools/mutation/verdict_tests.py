"""Runs the tests of verdict_tests.txt on the mutated programs.

As a program, it prints their paths.
"""

import math
import os
import select
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

BUILD = Path("build").resolve()
HOME = BUILD / "verdict_mutants"
LIST = Path("tools/mutation/verdict_tests.txt")

LONGEST_TEST_S = 900
MOST_BYTES = 2 << 30  # of memory, and of a file, as a looping mutant may fill either


@dataclass(frozen=True)
class Test:
    path: Path
    seconds: float  # with no mutation
    reaches: frozenset[int]  # the mutants that would change a value, or drop a statement, in it


def rounds() -> list[list[Path]]:
    found = []
    text = LIST.read_text()
    seen = {path for line in text.splitlines() if line[:1] == "!" for path in Path().glob(line[1:])}
    for block in text.split("\n\n"):
        patterns = [line for line in block.splitlines() if line and line[0] not in "#!"]
        paths = {path for pattern in patterns for path in Path().glob(pattern)}
        found.append(sorted(paths - seen))
        seen |= paths
    return found


def program_of(path: Path) -> str:
    """The mutated program that a test runs, by its name in verdict.cmake."""
    return "_".join(path.with_suffix("").parts[1:]) if path.suffix == ".c" else "afesim"


def failure_of(path: Path, variables: dict[str, str], cpu_s: float, wall_s: float) -> str | None:
    """What the test printed, if it failed or ran out of time."""
    program = str(HOME / program_of(path))
    command = {".c": [program], ".sh": ["bash", str(path)], ".yaml": [program, "run", str(path)]}
    limits = [
        f"--cpu={math.ceil(cpu_s)}",
        f"--as={MOST_BYTES}",
        f"--fsize={MOST_BYTES}",
        "--core=0",
    ]
    usual = {"AFESIM": program, "BUILD": str(BUILD), "SANITIZED": "OFF"}
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "log")
        with log.open("wb") as output:
            test = subprocess.Popen(
                ["prlimit", *limits, *command[path.suffix]],
                env=os.environ | usual | variables | {"TMPDIR": scratch},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        handle = os.pidfd_open(test.pid)
        select.select([handle], [], [], wall_s)
        os.close(handle)
        os.killpg(test.pid, signal.SIGKILL)  # the test's own group, with whatever it left running
        if test.wait() == 0:
            return None
        with log.open(errors="replace") as printed:
            return printed.read(10000) + f"\nIt ended with status {test.returncode}."


def survey(mutant_count: int, path: Path) -> Test:
    """Runs a test with no mutation, to learn which mutants it could notice."""
    with TemporaryDirectory() as scratch:
        marks = Path(scratch, "marks")
        marks.write_bytes(bytes(mutant_count + 1))
        variables = {"AFESIM_MUTANT": "0", "AFESIM_MUTANT_MARKS": str(marks)}
        start = time.monotonic()
        if failure := failure_of(path, variables, LONGEST_TEST_S, LONGEST_TEST_S):
            sys.exit(f"{path} fails with no mutation:\n{failure}")
        reaches = frozenset(number for number, mark in enumerate(marks.read_bytes()) if mark)
        return Test(path, time.monotonic() - start, reaches)


def catches(test: Test, number: int) -> bool:
    """The test must fail twice, so that a failure by chance does not count.

    A loop is stopped by its CPU time, which a busy machine does not stretch into a catch.
    """
    variables = {"AFESIM_MUTANT": str(number)}
    cpu_s, wall_s = 2 * test.seconds + 0.5, 10 * test.seconds + 20
    return all(failure_of(test.path, variables, cpu_s, wall_s) for _ in range(2))


if __name__ == "__main__":
    print(*(path for paths in rounds() for path in paths), sep="\n")
