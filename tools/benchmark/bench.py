"""Measures afesim beside its peers, and prints the tables of docs/speed.md."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PAGE_LINES = 7016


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


PAGES = [
    Page("vsp5010", 2, 2480, 62.5e6, 60),
    Page("vsp3200", 3, 4960, 8e6, 20),
    Page("tlv990-40", 1, 4960, 40e6, 30),
    Page("vsp5612", 3, 4960, 70e6, 10),
]


@dataclass(frozen=True)
class Cost:
    cpu_s: float
    wall_s: float
    peak_mib: float
    said: str


def measure(*command: str | Path) -> Cost:
    """GNU time reports the memory, since a child of Python starts out as large as Python."""
    started = time.perf_counter()
    before = os.times()
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%M", "-o", "peak", *command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    after = os.times()
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}")
    cpu_s = sum(after[2:4]) - sum(before[2:4])
    wall_s = time.perf_counter() - started
    return Cost(cpu_s, wall_s, int(Path("peak").read_text()) / 1024, done.stdout)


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

    def best(self, *command: str | Path) -> Cost:
        return min((measure(*command) for _ in range(self.repeats)), key=lambda c: c.wall_s)

    def afesim(self, verb: str, page: Page, lines: int, *more: str) -> Cost:
        return self.best(
            self.build / "afesim", verb, page.path, "--set", f"run.lines={lines}", *more
        )

    def per_sample_ns(self, page: Page, lines: int, cpu_s: Callable[[int], float]) -> float:
        """For a peer that scans a part of the page, less what it takes to start."""
        return 1e9 * (cpu_s(lines + 2) - cpu_s(2)) / page.samples(lines)

    def golden_row(self, page: Page) -> None:
        def pins_s(lines: int) -> float:
            return self.afesim("golden", page, lines, "--pin-level", "-o", "pins.raw").cpu_s

        def numpy_s(lines: int) -> float:
            shape = map(str, (page.part, page.channels, page.pixels, lines))
            return self.best(sys.executable, HERE / "numpy_chain.py", *shape, "numpy.raw").cpu_s

        self.afesim("golden", page, page.slow_lines + 2, "-o", "fast.raw")
        pins = self.per_sample_ns(page, page.slow_lines, pins_s)
        pins_s(page.slow_lines + 2)
        same_files("fast.raw", "pins.raw")
        numpy = self.per_sample_ns(page, 20 * page.slow_lines, numpy_s)
        cost = self.afesim("golden", page, PAGE_LINES, "-o", "page.raw")
        fast = 1e9 * cost.cpu_s / page.samples(PAGE_LINES)
        row(
            page.part,
            f"{cost.cpu_s:.2f} s",
            f"{fast:.1f} ns",
            f"{pins:.0f} ns, {pins / fast:.0f} x",
            f"{numpy:.0f} ns, {numpy / fast:.1f} x",
            f"{1e9 / page.rated_hz:.1f} ns, {1e9 / page.rated_hz / fast:.2f} x",
        )

    def golden(self) -> None:
        table("golden", "Part", "Page", "Per sample", "`--pin-level`", "NumPy", "The chip")
        for page in PAGES:
            self.golden_row(page)

    def vectors(self) -> None:
        page, lines = PAGES[0], PAGE_LINES // 4
        table(f"golden, {page.part}", "`--vectors`", "Per sample")
        for name in ("portable", "avx2", "avx512"):
            cost = self.afesim("golden", page, lines, "--vectors", name, "-o", f"{name}.raw")
            same_files(f"{name}.raw", "portable.raw")
            if f"({name})" in cost.said:
                row(name, f"{1e9 * cost.cpu_s / page.samples(lines):.1f} ns")

    def run_row(self, page: Page) -> None:
        def alone_s(lines: int) -> float:
            program = self.build / "tools/benchmark/asic_alone"
            return float(self.best(program, page.path, f"run.lines={lines}").said)

        def engine_ns(engine: str) -> float:
            def cpu_s(lines: int) -> float:
                return self.afesim("run", page, lines, "--engine", engine).cpu_s

            return self.per_sample_ns(page, page.slow_lines, cpu_s)

        native, systemc = engine_ns("native"), engine_ns("systemc")
        alone = self.per_sample_ns(page, page.slow_lines, alone_s)
        row(
            page.part,
            f"{native:.0f} ns",
            f"{alone:.0f} ns, {native / alone:.1f} x as long",
            f"{systemc:.0f} ns, {systemc / native:.1f} x",
        )

    def run(self) -> None:
        table("run", "Part", "Per sample", "The ASIC alone", "`--engine systemc`")
        for page in PAGES:
            self.run_row(page)

    def icarus(self) -> None:
        """The example's bench has a VSP5000."""
        page = PAGES[0]
        os.environ["PKG_CONFIG_PATH"] = str(self.build)

        def scenario(lines: int) -> str:
            Path("scan.yaml").write_text(
                f"extends: '{page.path}'\nafe: {{part: vsp5000}}\n"
                f"timing: {{pixel_clock: 30MHz}}\nrun: {{lines: {lines}}}\n"
            )
            return "scan.yaml"

        def icarus_s(lines: int) -> float:
            return self.best(ROOT / "examples/icarus_asic/run", scenario(lines)).cpu_s

        def native_s(lines: int) -> float:
            return self.best(self.build / "afesim", "run", scenario(lines)).cpu_s

        icarus = self.per_sample_ns(page, 2, icarus_s)
        native = self.per_sample_ns(page, page.slow_lines, native_s)
        table("run beside Icarus", "Part", "Per sample", "Icarus")
        row("vsp5000", f"{native:.0f} ns", f"{icarus:.0f} ns, {icarus / native:.0f} x")

    def cores(self) -> None:
        page = PAGES[0]
        table("Eight jobs, by the clock", "Command", "One core", "Two", "Ratio")
        for verb, jobs in (("sweep", ("--vary", "seed=1:8:1")), ("regress", ("--seeds", "8"))):
            one, two = (
                self.afesim(verb, page, 10, *jobs, "-j", cores, "-o", verb + cores).wall_s
                for cores in "12"
            )
            row(f"`{verb}`", f"{one:.2f} s", f"{two:.2f} s", f"{one / two:.2f} x")

    def lines(self) -> None:
        page = PAGES[0]
        table(f"Ten times the lines, {page.part}", "Command", "Lines", "Time", "Memory")
        for verb, lines, more in (("golden", 700, ("-o", "page.raw")), ("run", 20, ())):
            few, many = (self.afesim(verb, page, n, *more) for n in (lines, 10 * lines))
            row(
                f"`{verb}`",
                f"{lines}, {10 * lines}",
                f"{few.cpu_s:.2f} s, {many.cpu_s:.2f} s: {many.cpu_s / few.cpu_s:.1f} x",
                f"{few.peak_mib:.0f} MiB, {many.peak_mib:.0f} MiB",
            )

    def start(self) -> None:
        table("Two lines of the default scenario, by the clock", "Part", "`golden`", "`run`")
        for page in PAGES:
            Path("two.yaml").write_text(f"afe: {{part: {page.part}}}\nrun: {{lines: 2}}\n")
            times = (
                min(measure(self.build / "afesim", *words).wall_s for _ in range(3))
                for words in (("golden", "two.yaml", "-o", "two.raw"), ("run", "two.yaml"))
            )
            row(page.part, *(f"{1e3 * seconds:.0f} ms" for seconds in times))


SECTIONS = ("golden", "vectors", "run", "icarus", "cores", "lines", "start")


def main() -> None:
    parser = argparse.ArgumentParser("tools/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--repeats", type=int, default=1, help="keep the best of this many")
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
