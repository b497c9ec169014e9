"""Builds afesim around the mutated RTL, and runs the scenarios on each mutant until one fails."""

import argparse
import os
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import SELECTOR, Mutant, combined, mutants_of

BUILD = Path("build")
PROGRAM = BUILD / "afesim_mutants"
HERE = Path(__file__).parent

Trial = tuple[str, ...]  # the arguments of `afesim run`


def choose(files: list[Path], per_file: int | None) -> list[Mutant]:
    """The draw is by each mutant's text, so it is the same on every run."""
    chosen = []
    for path in files:
        drawn = sorted(mutants_of(path), key=lambda mutant: mutant.lot)[:per_file]
        chosen += sorted(drawn, key=lambda mutant: mutant.start)
    return chosen


def build(mutants: list[Mutant]) -> None:
    directory = BUILD / "mutants"
    directory.mkdir(exist_ok=True)
    design = SELECTOR + "".join(combined(path, mutants) for path in sorted(Path("rtl").glob("*.sv")))
    source = directory / "mutants.sv"
    if not source.exists() or source.read_text() != design:
        source.write_text(design)
    for command in (["-S", ".", "-B", BUILD], ["--build", BUILD, "--target", PROGRAM.name]):
        done = subprocess.run(["cmake", *map(str, command)], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)


def passes(number: int, trial: Trial, seconds: float | None) -> bool:
    try:
        status = subprocess.run(
            [PROGRAM, "run", *trial],
            env=os.environ | {"AFESIM_MUTANT": str(number)},
            capture_output=True,
            timeout=seconds,
        ).returncode
    except subprocess.TimeoutExpired:
        sys.exit(f"mutant {number} hangs {' '.join(trial)}, and afesim's own timeout missed it")
    if status not in (0, 1):
        print(f"mutant {number} ends {' '.join(trial)} with status {status}", file=sys.stderr)
    return status == 0


def time_unmutated(trial: Trial) -> float:
    began = time.monotonic()
    if not passes(0, trial, None):
        sys.exit(f"{' '.join(trial)} fails with no mutation")
    return time.monotonic() - began


def read_harmless() -> dict[str, str]:
    reasons = {}
    reason = ""
    for line in (HERE / "harmless.txt").read_text().splitlines():
        if line.startswith("#"):
            reason = line.lstrip("# ")
        elif line:
            reasons[line] = reason
    return reasons


class Hunt:
    """Tries first the scenarios that have caught most in the same file, then the quick ones."""

    def __init__(self, seconds: dict[Trial, float]) -> None:
        self.seconds = seconds
        self.catches: Counter[tuple[Path, Trial]] = Counter()

    def is_caught(self, number: int, mutant: Mutant) -> bool:
        order = sorted(self.seconds, key=lambda t: (-self.catches[mutant.path, t], self.seconds[t]))
        for trial in order:
            if not passes(number, trial, 600 + 100 * self.seconds[trial]):
                self.catches[mutant.path, trial] += 1
                return True
        return False


def report(mutants: list[Mutant], caught: list[bool]) -> int:
    harmless = read_harmless()
    missed = 0
    for mutant, was_caught in zip(mutants, caught, strict=True):
        listed = mutant.name in harmless
        if was_caught and listed:
            print(f"CAUGHT, though listed as harmless: {mutant.name}")
        elif listed:
            print(f"harmless, line {mutant.line} of {mutant.name}\n    {harmless[mutant.name]}")
        elif not was_caught:
            print(f"MISSED, line {mutant.line} of {mutant.name}")
            missed += 1
    spared = len(mutants) - sum(caught) - missed
    print(f"{len(mutants)} mutants: {sum(caught)} caught, {spared} harmless, {missed} missed")
    return 1 if missed else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/mutate", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="from rtl/; all of them by default")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--per-file", type=int, default=8, metavar="N", help="8 by default")
    size.add_argument("--all", action="store_true", help="every change that the rules can make")
    given = parser.parse_args()
    sources = sorted(Path("rtl").glob("*.sv"))
    if stray := set(given.files) - set(sources):
        parser.error(f"{min(stray)} is not one of rtl/*.sv")
    mutants = choose(given.files or sources, None if given.all else max(given.per_file, 0))
    if not mutants:
        parser.error("that leaves no mutant")

    print(f"Building {len(mutants)} mutants", flush=True)
    build(mutants)
    trials: list[Trial] = [(str(path),) for path in sorted(Path("scenarios").glob("*/**/*.yaml"))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        hunt = Hunt(dict(zip(trials, pool.map(time_unmutated, trials), strict=True)))
        print(f"All {len(trials)} scenarios pass with no mutation", flush=True)
        caught = list(pool.map(hunt.is_caught, range(1, len(mutants) + 1), mutants))
    return report(mutants, caught)


if __name__ == "__main__":
    sys.exit(main())
