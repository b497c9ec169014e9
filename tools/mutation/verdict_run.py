"""Builds afesim around the mutated verdict code, and tests each mutant until a test fails."""

import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from c_mutants import Mutant, Mutator
from harmless import read_harmless
from verdict_code import verdict_sources
from verdict_tests import BUILD, HOME, Test, catches, program_of, rounds, survey

HARMLESS = Path("tools/mutation/verdict_harmless.txt")

# Which test caught each mutant last time. It only sets the order in which tests are tried.
MEMORY = HOME / "catchers.json"

# A mutant that is listed as harmless faces only as many tests as fit in this time.
HARMLESS_SECONDS = 0.5


def write_copies() -> list[Mutant]:
    mutants: list[Mutant] = []
    stale = set(HOME.glob("source/**/*.c"))
    for source in verdict_sources(BUILD):
        mutator = Mutator(source, len(mutants) + 1)
        mutants += mutator.mutants
        copy = HOME / "source" / source.path
        copy.parent.mkdir(parents=True, exist_ok=True)
        if not copy.exists() or copy.read_text() != mutator.combined:
            copy.write_text(mutator.combined)
        stale.discard(copy)
    for copy in stale:
        copy.unlink()
    return mutants


def build(tests: list[Path]) -> None:
    targets = sorted({f"mutated_{program_of(path)}" for path in tests})
    for command in (
        ["-S", ".", "-B", str(BUILD)],
        ["--build", str(BUILD), "--parallel", str(os.cpu_count()), "--target", *targets],
    ):
        done = subprocess.run(["cmake", *command], capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stdout + done.stderr)


class Hunt:
    """Of the tests that reach a mutant, it tries first the likeliest catch for the time spent."""

    def __init__(self, harmless: dict[str, str], seconds: float) -> None:
        self.harmless = harmless
        self.seconds = seconds
        self.memory: dict[str, str] = json.loads(MEMORY.read_text()) if MEMORY.exists() else {}
        self.tries: Counter[tuple[Path, str, Path]] = Counter()
        self.catches: Counter[tuple[Path, str, Path]] = Counter()
        self.catchers: dict[str, Path] = {}
        self.reached: set[int] = set()

    def cost(self, mutant: Mutant, test: Test) -> float:
        if self.memory.get(mutant.name) == str(test.path):
            return 0
        key = mutant.path, mutant.function, test.path
        return test.seconds * (self.tries[key] + 1) / (self.catches[key] + 0.5)

    def chase(self, tests: list[Test], mutant: Mutant) -> None:
        left = HARMLESS_SECONDS if mutant.name in self.harmless else self.seconds
        reaching = [test for test in tests if mutant.number in test.reaches]
        for test in sorted(reaching, key=partial(self.cost, mutant)):
            if test.seconds > left:
                continue
            left -= test.seconds
            key = mutant.path, mutant.function, test.path
            self.tries[key] += 1
            if catches(test, mutant.number):
                self.catches[key] += 1
                self.catchers[mutant.name] = test.path
                return

    def run_round(self, paths: list[Path], mutants: list[Mutant], total: int) -> None:
        print(f"Trying {len(paths)} tests on {len(mutants)} mutants", flush=True)
        build(paths)
        pool = ThreadPoolExecutor(os.cpu_count())
        try:
            tests = list(pool.map(partial(survey, total), paths))
            self.reached.update(*(test.reaches for test in tests))
            list(pool.map(partial(self.chase, tests), mutants))
        finally:
            pool.shutdown(cancel_futures=True)
            found = {name: str(path) for name, path in self.catchers.items()}
            MEMORY.write_text(json.dumps(self.memory | found, indent=0))


def report(mutants: list[Mutant], hunt: Hunt) -> int:
    counts: Counter[str] = Counter()
    for mutant in mutants:
        catcher = hunt.catchers.get(mutant.name)
        place = f"line {mutant.line} of {mutant.name}"
        if catcher and mutant.name in hunt.harmless:
            verdict = "NOT HARMLESS"
            print(f"{verdict}, as {catcher} catches it: {place}")
        elif catcher:
            verdict = "caught"
        elif mutant.name in hunt.harmless:
            verdict = "harmless"
        else:
            verdict = "MISSED"
            how = "" if mutant.number in hunt.reached else ", and changes nothing in any test"
            print(f"{verdict}{how}: {place}")
        counts[verdict] += 1
    print(f"{len(mutants)} mutants:", ", ".join(f"{n} {what}" for what, n in counts.most_common()))
    return 1 if counts["MISSED"] or counts["NOT HARMLESS"] else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/mutate --verdict", description=__doc__)
    parser.add_argument("text", nargs="*", help="only mutants whose name holds one of these")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="only each Nth of those")
    parser.add_argument(
        "--patience",
        type=float,
        default=float("inf"),
        metavar="SECONDS",
        help="give each mutant only this much of each round's tests, for a first look",
    )
    given = parser.parse_args()
    texts = given.text or [""]
    mutants = write_copies()
    harmless = read_harmless(HARMLESS, (mutant.name for mutant in mutants))
    chosen = [mutant for mutant in mutants if any(text in mutant.name for text in texts)]
    chosen = chosen[:: max(given.every, 1)]
    if not chosen:
        parser.error("no mutant has such a name")

    hunt = Hunt(harmless, given.patience)
    left = chosen
    for paths in rounds():
        if left and paths:
            hunt.run_round(paths, left, len(mutants))
            left = [m for m in left if m.name not in hunt.catchers and m.name not in harmless]
    return report(chosen, hunt)


if __name__ == "__main__":
    sys.exit(main())
