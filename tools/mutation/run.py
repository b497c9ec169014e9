"""Builds afesim around the mutated RTL, and runs the scenarios on each mutant until one fails."""

import argparse
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path

from mutants import SELECTOR, Mutant, combined, mutants_of

BUILD = Path("build")
PROGRAM = BUILD / "afesim_mutants"
SOURCES = sorted(Path("rtl").glob("*.sv"))
SCENARIOS = sorted(Path("scenarios").glob("*/**/*.yaml"))  # the demos take too long

# A flag that never rises shows only in a run that ought to fail, which a scenario cannot be.
FAULT_TESTS = sorted(set(Path("tests").glob("*/faults.sh")) - {Path("tests/dut/faults.sh")})

# Quick scenarios that between them use most of the RTL.
OPENERS = [
    Path("scenarios/image/serial-link.yaml"),
    Path("scenarios/image/gamma-8-bit.yaml"),
    Path("scenarios/image/area-sensor.yaml"),
    Path("scenarios/image/parallel-port.yaml"),
    Path("scenarios/image/bypassed.yaml"),
    Path("scenarios/calibration/vsp3200.yaml"),
]


def build(mutants: list[Mutant]) -> None:
    source = BUILD / "mutants" / "mutants.sv"
    source.parent.mkdir(exist_ok=True)
    design = SELECTOR + "".join(combined(path, mutants) for path in SOURCES)
    if not source.exists() or source.read_text() != design:
        source.write_text(design)
    for command in (["-S", ".", "-B", BUILD], ["--build", BUILD, "--target", PROGRAM.name]):
        done = subprocess.run(["cmake", *map(str, command)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)


def passes(number: int, test: Path) -> bool:
    """A mutant that never finishes a scan runs into afesim's own timeout."""
    program = str(PROGRAM.resolve())
    command = [program, "run"] if test.suffix == ".yaml" else ["bash"]
    variables = {"AFESIM_MUTANT": str(number), "AFESIM": program, "SANITIZED": "OFF"}
    done = subprocess.run([*command, test], env=os.environ | variables, capture_output=True)
    return done.returncode == 0


@cache
def check_unmutated(test: Path) -> None:
    if not passes(0, test):
        sys.exit(f"{test} fails with no mutation")


class Hunt:
    """Of the tests that it is given, it tries first those that have caught most in that file."""

    def __init__(self, mutants: list[Mutant]) -> None:
        self.mutants = mutants
        self.catches: Counter[tuple[Path, Path]] = Counter()
        self.catchers: dict[int, Path] = {}

    def chase(self, tests: list[Path], number: int) -> None:
        path = self.mutants[number - 1].path
        for test in sorted(tests, key=lambda test: -self.catches[path, test]):
            if not passes(number, test):
                check_unmutated(test)
                self.catches[path, test] += 1
                self.catchers[number] = test
                return

    def run(self, numbers: list[int]) -> None:
        others = [scenario for scenario in SCENARIOS if scenario not in OPENERS]
        for tests in (OPENERS[:2], OPENERS[2:], others, FAULT_TESTS):
            left = [number for number in numbers if number not in self.catchers]
            print(f"Trying {len(tests)} tests on {len(left)} mutants", flush=True)
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(partial(self.chase, tests), left))


def read_harmless() -> dict[str, str]:
    reasons = {}
    reason = ""
    for line in (Path(__file__).parent / "harmless.txt").read_text().splitlines():
        if line.startswith("#"):
            reason = line.lstrip("# ")
        elif line:
            reasons[line] = reason
    return reasons


def report(results: list[tuple[Mutant, Path | None]]) -> int:
    harmless = read_harmless()
    counts: Counter[str] = Counter()
    for mutant, catcher in results:
        if catcher:
            verdict = "caught by a " + ("scenario" if catcher in SCENARIOS else "fault test")
        else:
            verdict = "harmless" if mutant.name in harmless else "MISSED"
        counts[verdict] += 1
        if catcher not in SCENARIOS or mutant.name in harmless:
            print(f"{verdict}: line {mutant.line} of {mutant.name}")
        if mutant.name in harmless:
            print(f"    listed as harmless: {harmless[mutant.name]}")
    print(f"{len(results)} mutants:", ", ".join(f"{n} {what}" for what, n in counts.most_common()))
    return 1 if counts["MISSED"] else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/mutate", description=__doc__)
    parser.add_argument("text", nargs="*", help="only mutants whose name holds one of these")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only each Nth of those")
    given = parser.parse_args()
    texts = given.text or [""]
    mutants = [mutant for path in SOURCES for mutant in mutants_of(path)]
    numbers = [n for n, mutant in enumerate(mutants, 1) if any(t in mutant.name for t in texts)]
    numbers = numbers[:: max(given.every, 1)]
    if not numbers:
        parser.error("no mutant has such a name")

    print(f"Building {len(mutants)} mutants", flush=True)
    build(mutants)
    hunt = Hunt(mutants)
    hunt.run(numbers)
    return report([(mutants[number - 1], hunt.catchers.get(number)) for number in numbers])


if __name__ == "__main__":
    sys.exit(main())
