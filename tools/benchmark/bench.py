"""Measures afesim beside its peers, and prints the tables of docs/speed.md."""

import argparse
import os
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from timing import Command, Cost, cpu_s, peak_mib, take_turns, wall_s

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PAGE_LINES = 7016
FEW_LINES = 2  # show what a peer takes to start


@dataclass(frozen=True)
class Page:
    part: str
    channels: int
    pixels: int
    rated_hz: float  # samples of all channels
    slow_lines: int  # for what runs at pin level

    @property
    def path(self) -> Path:
        return HERE / f"{self.part}.yaml"

    def samples(self, lines: int) -> int:
        return lines * self.channels * self.pixels

    def per_sample_ns(self, lines: int, seconds: float, start_s: float = 0) -> float:
        if seconds < 2 * start_s:
            sys.exit(f"{self.part}: {lines} lines are too few to tell from the start")
        return 1e9 * (seconds - start_s) / self.samples(lines)


PAGES = [
    Page("vsp5010", 2, 2480, 62.5e6, 60),
    Page("vsp3200", 3, 4960, 8e6, 20),
    Page("tlv990-40", 1, 4960, 40e6, 30),
    Page("vsp5612", 3, 4960, 70e6, 10),
]


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}")


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def same_files(first: str, second: str) -> None:
    if Path(first).read_bytes() != Path(second).read_bytes():
        sys.exit(f"{first} and {second} differ")


class Bench:
    def __init__(self, build: Path, repeats: int) -> None:
        self.build = build
        self.repeats = repeats

    def race(self, *commands: Command) -> list[list[Cost]]:
        return take_turns(self.repeats, *commands)

    def afesim(self, verb: str, page: Page, lines: int, *more: str) -> Command:
        return [self.build / "afesim", verb, page.path, "--set", f"run.lines={lines}", *more]

    def golden_row(self, page: Page) -> None:
        def pins(lines: int) -> Command:
            return self.afesim("golden", page, lines, "--pin-level", "-o", f"pins{lines}.raw")

        def numpy(lines: int) -> Command:
            shape = map(str, (page.part, page.channels, page.pixels, lines))
            return [sys.executable, HERE / "numpy_chain.py", *shape, "numpy.raw"]

        slow, numpy_lines = 2 * page.slow_lines, 20 * page.slow_lines
        whole, *peers = map(
            cpu_s,
            self.race(
                self.afesim("golden", page, PAGE_LINES, "-o", "page.raw"),
                *(pins(lines) for lines in (slow + FEW_LINES, FEW_LINES)),
                *(numpy(lines) for lines in (numpy_lines + FEW_LINES, FEW_LINES)),
            ),
        )
        take_turns(1, self.afesim("golden", page, slow + FEW_LINES, "-o", "fast.raw"))
        same_files("fast.raw", f"pins{slow + FEW_LINES}.raw")
        fast = page.per_sample_ns(PAGE_LINES, whole)
        by_pins = page.per_sample_ns(slow, *peers[:2])
        by_numpy = page.per_sample_ns(numpy_lines, *peers[2:])
        row(
            page.part,
            f"{whole:.2f} s",
            f"{fast:.1f} ns",
            f"{by_pins:,.0f} ns, {by_pins / fast:.0f} x",
            f"{by_numpy:.0f} ns, {by_numpy / fast:.1f} x",
            f"{1e9 / page.rated_hz:.1f} ns, {1e9 / page.rated_hz / fast:.2f} x",
        )

    def golden(self) -> None:
        table("golden", "Part", "Page", "Per sample", "`--pin-level`", "NumPy", "The chip")
        for page in PAGES:
            self.golden_row(page)

    def vectors(self) -> None:
        page, names = PAGES[0], ("portable", "avx2", "avx512")
        table(f"golden, {page.part}", "`--vectors`", "Per sample")
        commands = (
            self.afesim("golden", page, PAGE_LINES, "--vectors", name, "-o", f"{name}.raw")
            for name in names
        )
        for name, costs in zip(names, self.race(*commands), strict=True):
            same_files(f"{name}.raw", "portable.raw")
            if f"({name})" in costs[0].said:
                row(name, f"{page.per_sample_ns(PAGE_LINES, cpu_s(costs)):.1f} ns")

    def run_row(self, page: Page) -> None:
        lengths = (page.slow_lines + FEW_LINES, FEW_LINES)
        replay = str(self.build / "tools/benchmark/asic_alone")
        costs = take_turns(
            3 * self.repeats,
            *(self.afesim("run", page, lines) for lines in lengths),
            *([replay, str(page.path), f"run.lines={lines}"] for lines in lengths),
            *(self.afesim("run", page, lines, "--engine", "systemc") for lines in lengths),
        )
        replayed_s = (fmean(float(cost.said) for cost in own) for own in costs[2:4])
        native = page.per_sample_ns(page.slow_lines, *map(cpu_s, costs[:2]))
        alone = page.per_sample_ns(page.slow_lines, *replayed_s)
        systemc = page.per_sample_ns(page.slow_lines, *map(cpu_s, costs[4:]))
        row(
            page.part,
            f"{native:,.0f} ns",
            f"{alone:,.0f} ns, {native / alone:.1f} x as long",
            f"{systemc:,.0f} ns, {systemc / native:.1f} x",
        )

    def run(self) -> None:
        table("run", "Part", "Per sample", "The ASIC alone", "`--engine systemc`")
        for page in PAGES:
            self.run_row(page)

    def icarus(self) -> None:
        """The example's bench has a VSP5000."""
        page, icarus_lines = PAGES[0], 4
        os.environ["PKG_CONFIG_PATH"] = str(self.build)

        def scenario(more_lines: int) -> Path:
            path = Path(f"scan{more_lines}.yaml")
            path.write_text(
                f"extends: '{page.path}'\nafe: {{part: vsp5000}}\n"
                f"timing: {{pixel_clock: 30MHz}}\nrun: {{lines: {FEW_LINES + more_lines}}}\n"
            )
            return path

        costs = self.race(
            *((self.build / "afesim", "run", scenario(more)) for more in (page.slow_lines, 0)),
            *([ROOT / "examples/icarus_asic/run", scenario(more)] for more in (icarus_lines, 0)),
        )
        native = page.per_sample_ns(page.slow_lines, *map(cpu_s, costs[:2]))
        icarus = page.per_sample_ns(icarus_lines, *map(cpu_s, costs[2:]))
        table("run beside Icarus", "Part", "Per sample", "Icarus")
        row("vsp5000", f"{native:,.0f} ns", f"{icarus:,.0f} ns, {icarus / native:.0f} x")

    def cores(self) -> None:
        table("Sixteen jobs, by the clock", "Command", "One core", "Two", "Ratio")
        for verb, jobs in (("sweep", ("--vary", "seed=1:16:1")), ("regress", ("--seeds", "16"))):
            commands = (
                self.afesim(verb, PAGES[0], 10, *jobs, "-j", cores, "-o", verb + cores)
                for cores in "12"
            )
            one, two = map(wall_s, self.race(*commands))
            row(f"`{verb}`", f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f} x")

    def lines(self) -> None:
        page = PAGES[0]
        table(f"Ten times the lines, {page.part}", "Command", "Lines", "Time", "Memory")
        for verb, lines, more in (("golden", 7016, ("-o", "page.raw")), ("run", 70, ())):
            commands = [self.afesim(verb, page, n, *more) for n in (lines, 10 * lines)]
            few, many = map(cpu_s, self.race(*commands))
            row(
                f"`{verb}`",
                f"{lines:,}, {10 * lines:,}",
                f"{few:.2f} s, {many:.2f} s: {many / few:.1f} x",
                ", ".join(f"{peak_mib(command):.0f} MiB" for command in commands),
            )

    def start(self) -> None:
        table("Two lines of the default scenario, by the clock", "Part", "`golden`", "`run`")
        program = self.build / "afesim"
        for page in PAGES:
            Path("two.yaml").write_text(f"afe: {{part: {page.part}}}\nrun: {{lines: 2}}\n")
            costs = take_turns(
                5 * self.repeats,
                [program, "golden", "two.yaml", "-o", "two.raw"],
                [program, "run", "two.yaml"],
            )
            row(page.part, *(f"{1e3 * wall_s(own):.0f} ms" for own in costs))


SECTIONS = ("golden", "vectors", "run", "icarus", "cores", "lines", "start")


def main() -> None:
    parser = argparse.ArgumentParser("tools/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--repeats", type=int, default=3, help="take the mean of this many")
    given = parser.parse_args()
    if not set(given.sections) <= set(SECTIONS) or given.repeats < 1:
        parser.error(f"the sections are {', '.join(SECTIONS)}, and --repeats is at least 1")
    info = Path("/proc/cpuinfo").read_text().splitlines()
    name = next((line.split(": ")[1] for line in info if line.startswith("model name")), "CPU")
    print(f"{name}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    bench = Bench(ROOT / "build", given.repeats)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for section in given.sections or SECTIONS:
            getattr(bench, section)()


if __name__ == "__main__":
    main()
