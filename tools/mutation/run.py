"""Builds afesim around the mutated RTL, and runs the scenarios on each mutant until one fails."""

import argparse
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path

from harmless import read_harmless
from mutants import SELECTOR, Mutant, combined, mutants_of

BUILD = Path("build")
PROGRAM = BUILD / "afesim_mutants"
HARMLESS = Path("tools/mutation/harmless.txt")
SOURCES = sorted(Path("rtl").glob("*.sv"))
SCENARIOS = sorted(Path("scenarios").glob("*/**/*.yaml"))  # the demos take too long

# A flag that never rises shows only in a run that ought to fail, which a scenario cannot be.
FAULT_TESTS = sorted(
    set(Path("tests").glob("**/*faults.sh")) - {Path("tests/controllers/dut/faults.sh")}
)

# Nor does a scan show reset values, or what the bus does with a wrong address.
REGISTER_TEST = BUILD / "registers_mutants"


def named(*names: str) -> list[Path]:
    return [Path(f"scenarios/{name}.yaml") for name in names]


# Quick tests that between them use most of the RTL, then all the others.
OPENERS = [
    named("image/serial-link", "image/gamma-8-bit"),
    [REGISTER_TEST],
    named("image/area-sensor", "image/parallel-port", "image/bypassed", "calibration/vsp3200"),
    named("vsp561x/cmos-nibbles", "vsp561x/internal-sync", "vsp3200/bytes", "vsp561x/cold-start"),
]
THE_REST = [FAULT_TESTS, [s for s in SCENARIOS if not any(s in tests for tests in OPENERS)]]
KINDS = {".yaml": "a scenario", ".sh": "a fault test", "": "the register test"}


def build(mutants: list[Mutant]) -> None:
    source = BUILD / "mutants" / "mutants.sv"
    source.parent.mkdir(exist_ok=True)
    design = SELECTOR + "".join(combined(path, mutants) for path in SOURCES)
    if not source.exists() or source.read_text() != design:
        source.write_text(design)
    targets = [PROGRAM.name, REGISTER_TEST.name]
    for command in (["-S", ".", "-B", str(BUILD)], ["--build", str(BUILD), "--target", *targets]):
        done = subprocess.run(["cmake", *command], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)


def passes(number: int, test: Path) -> bool:
    """A mutant that never finishes a scan runs into afesim's own timeout."""
    program = str(PROGRAM.resolve())
    command = {".yaml": [program, "run"], ".sh": ["bash"]}.get(test.suffix, [])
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

    def run(self, rounds: list[list[Path]], numbers: list[int]) -> None:
        for tests in rounds:
            left = [number for number in numbers if number not in self.catchers]
            print(f"Trying {len(tests)} tests on {len(left)} mutants", flush=True)
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(partial(self.chase, tests), left))


def report(results: list[tuple[Mutant, Path | None]], harmless: dict[str, str]) -> int:
    counts: Counter[str] = Counter()
    for mutant, catcher in results:
        if catcher:
            verdict = "caught by " + KINDS[catcher.suffix]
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
    harmless = read_harmless(HARMLESS, (mutant.name for mutant in mutants))
    numbers = [n for n, mutant in enumerate(mutants, 1) if any(t in mutant.name for t in texts)]
    numbers = numbers[:: max(given.every, 1)]
    if not numbers:
        parser.error("no mutant has such a name")

    print(f"Building {len(mutants)} mutants", flush=True)
    build(mutants)
    hunt = Hunt(mutants)
    hunt.run(OPENERS, numbers)
    hunt.run(THE_REST, [number for number in numbers if mutants[number - 1].name not in harmless])
    return report([(mutants[n - 1], hunt.catchers.get(n)) for n in numbers], harmless)


if __name__ == "__main__":
    sys.exit(main())
