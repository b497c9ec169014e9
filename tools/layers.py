#!/usr/bin/env python3
"""Checks the layout of the source tree, and prints each fault as FILE:LINE: CAUSE.

- The folders of sim/ are the layers of sim/layers.txt, and there are at most 12.
- A file in sim/ includes only its own layer, earlier layers, and the shared code of models/.
- No two subfolders of a layer depend on each other, directly or in a longer cycle. A layer's
  top-level files and its subfolders may include each other, but a dependency that passes through a
  top-level module (x.c with x.h) still counts.
- models/ includes nothing outside itself. A part family's folder is private to that family and to
  models/parts.c, the list of all parts.
- A folder in tests/ mirrors a folder of the sources, holds only data, or is project-wide.

The exit status is 1 if there is a fault.
"""

import argparse
import os
import re
import sys
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

LAYER_LIST = Path("sim/layers.txt")
MAX_LAYERS = 12

# Every other folder of models/ is a part family's, so a new family is private from the start.
SHARED_MODEL_FOLDERS = ("analog", "core", "fast_path", "include", "sensors")
PART_LIST = Path("models/parts.c")

PROJECT_WIDE_TESTS = ("compilers", "fuzz", "install", "support", "tools")

# Where the build looks for headers.
HOST_HEADERS = Path("sim/hosts/include")
INCLUDE_PATH = (Path("sim"), Path("models"), Path("models/include"), HOST_HEADERS)

SOURCE_SUFFIXES = {".c", ".h", ".cc", ".cpp", ".hpp", ".inc"}
TEST_SUFFIXES = {".c", ".cc", ".cpp", ".py", ".sh"}

# Literals are matched too, as one may hold what looks like the start of a comment.
LITERAL_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|//.*|/\*[\s\S]*?\*/""")
DIRECTIVE = re.compile(r"^[ \t]*#(?:[ \t]|\\\n)*include\b(?:[ \t]|\\\n)*(.*)", re.MULTILINE)
HEADER_NAME = re.compile(r'"[^"]+"|<[^>]+>')


@dataclass(frozen=True)
class Include:
    """One #include of a header of the project. Both paths count from the root."""

    source: Path
    line: int
    header: Path

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: includes {self.header}"


def list_files(root: Path) -> list[Path]:
    """The files to check. A folder exists only if it holds one, as in git."""
    found = (path for top in ("models", "rtl", "sim", "tests") for path in (root / top).rglob("*"))
    files = (path.relative_to(root) for path in found if path.is_file())
    return sorted(file for file in files if "__pycache__" not in file.parts)


def folder_in(top: str, file: Path) -> str | None:
    """The folder directly under `top` that holds the file, if there is one."""
    return file.parts[1] if file.parts[0] == top and len(file.parts) > 2 else None


def read_layers(root: Path) -> list[tuple[int, str]]:
    """Each layer's line number and name, lowest layer first."""
    lines = (root / LAYER_LIST).read_text().splitlines()
    names = (line.partition("#")[0].strip() for line in lines)
    return [(number, name) for number, name in enumerate(names, 1) if name]


def read_directives(path: Path) -> Iterator[tuple[int, str]]:
    """The line number of each #include outside a comment, and the text that follows the word."""

    def without_comment(match: re.Match[str]) -> str:
        return " " + "\n" * match[0].count("\n") if match[0].startswith("/") else match[0]

    text = LITERAL_OR_COMMENT.sub(without_comment, path.read_text(errors="replace"))
    for match in DIRECTIVE.finditer(text):
        yield text.count("\n", 0, match.start()) + 1, match[1].strip()


def find_header(root: Path, source: Path, spelling: str) -> Path | None:
    """The project's file that "name" or <name> stands for, or None if it is not the project's."""
    name = spelling[1:-1]
    own_folder = [source.parent] if spelling.startswith('"') else []
    for folder in [*own_folder, *INCLUDE_PATH]:
        path = Path(os.path.normpath(root / folder / name))
        if path.is_file() and path.is_relative_to(root):
            return path.relative_to(root)
    # The build writes some of the hosts' headers, such as afesim/systemc.h.
    return HOST_HEADERS / name if name.startswith("afesim/") else None


def read_includes(root: Path, files: list[Path]) -> tuple[list[Include], list[str]]:
    """The includes of sim/ and models/, and a fault for each that cannot be followed."""
    includes, faults = [], []
    for source in files:
        if source.parts[0] not in ("sim", "models") or source.suffix not in SOURCE_SUFFIXES:
            continue
        for line, text in read_directives(root / source):
            spelling = HEADER_NAME.match(text)
            if not spelling:
                faults.append(f"{source}:{line}: cannot tell which header {text} is; name it here")
            elif header := find_header(root, source, spelling[0]):
                includes.append(Include(source, line, header))
    return includes, faults


def layer_list_faults(layers: list[tuple[int, str]], files: list[Path]) -> Iterator[str]:
    """Where sim/layers.txt and the contents of sim/ disagree."""
    folders = {folder for file in files if (folder := folder_in("sim", file))}
    listed = set()
    for line, name in layers:
        if name in listed:
            yield f"{LAYER_LIST}:{line}: {name} is listed twice"
        elif name not in folders:
            yield f"{LAYER_LIST}:{line}: the layer {name} has no folder sim/{name}"
        listed.add(name)
    if len(layers) > MAX_LAYERS:
        line = layers[MAX_LAYERS][0]
        yield f"{LAYER_LIST}:{line}: there are {len(layers)} layers, and the limit is {MAX_LAYERS}"
    for folder in sorted(folders - listed):
        yield f"{LAYER_LIST}:1: the folder sim/{folder} is not listed as a layer"
    for file in files:
        if file.parent == Path("sim") and file.suffix in SOURCE_SUFFIXES:
            yield f"{file}:1: this file is in no layer"


def why_forbidden(include: Include, order: list[str]) -> str | None:
    """Why the source may not include the header, or None if it may."""
    source, header = include.source, include.header
    if header.parts[0] == "models":
        family = folder_in("models", header)
        if family in (None, folder_in("models", source), *SHARED_MODEL_FOLDERS):
            return None
        return None if source == PART_LIST else f"which is private to the part family {family}"
    if source.parts[0] == "models":
        return "but models/ may include nothing outside itself"
    if header.parts[0] != "sim":
        return "but sim/ may include only itself and models/"
    own, other = folder_in("sim", source), folder_in("sim", header)
    if own in order and other in order and order.index(other) > order.index(own):
        return f"but the layer {other} comes after {own} in {LAYER_LIST}"
    return None


# What depends on what within the layers, with the first include that shows each dependency.
Graph = dict[str, dict[str, Include]]


def unit_of(file: Path) -> str:
    """The subfolder of a layer that holds the file, ending in "/", or else its top-level module."""
    return "/".join(file.parts[:3]) + "/" if len(file.parts) > 3 else str(file.with_suffix(""))


def shortest_chain(graph: Graph, start: str, goal: str) -> list[Include]:
    """The includes by which one unit depends on another. Empty if it does not."""
    chains: dict[str, list[Include]] = {start: []}
    waiting = deque([start])
    while waiting:
        unit = waiting.popleft()
        for other, include in graph.get(unit, {}).items():
            if other not in chains:
                chains[other] = [*chains[unit], include]
                waiting.append(other)
    return chains.get(goal, [])


def cycle_faults(includes: list[Include]) -> Iterator[str]:
    """One fault for each group of subfolders that depend on each other, with a cycle's includes."""
    graph: Graph = defaultdict(dict)
    for include in includes:
        layer = folder_in("sim", include.source)
        if layer and layer == folder_in("sim", include.header):
            graph[unit_of(include.source)].setdefault(unit_of(include.header), include)
    reported = set()
    for first, second in combinations(sorted(unit for unit in graph if unit.endswith("/")), 2):
        there, back = shortest_chain(graph, first, second), shortest_chain(graph, second, first)
        if not there or not back:
            continue
        if first not in reported:
            steps = "".join(f"\n    {include}" for include in there + back)
            place = f"{there[0].source}:{there[0].line}"
            yield f"{place}: {first} and {second} depend on each other in a cycle:{steps}"
        reported |= {first, second}


def test_folder_faults(order: list[str], files: list[Path]) -> Iterator[str]:
    """One fault for each folder in tests/ that mirrors nothing, at the first file that shows it."""
    folders = {folder for file in files for folder in file.parents}
    faults: dict[Path, str] = {}
    for file in files:
        area = folder_in("tests", file)
        if area is None or area in PROJECT_WIDE_TESTS:
            continue
        if area not in (*order, "models", "rtl"):
            faults.setdefault(
                Path("tests", area),
                f"{file}:1: tests/{area} mirrors nothing: it is no layer of {LAYER_LIST}, "
                f"nor one of models, rtl, {', '.join(PROJECT_WIDE_TESTS)}",
            )
            continue
        mirrored = Path("sim" if area in order else "", *file.parent.parts[1:])
        if file.suffix in TEST_SUFFIXES and mirrored not in folders:
            faults.setdefault(
                file.parent,
                f"{file}:1: {file.parent} mirrors nothing: it holds a test, "
                f"and there is no folder {mirrored}",
            )
    yield from faults.values()


def find_faults(root: Path) -> Iterator[str]:
    files = list_files(root)
    layers = read_layers(root)
    order = [name for _, name in layers]
    includes, unreadable = read_includes(root, files)
    yield from layer_list_faults(layers, files)
    yield from unreadable
    for include in includes:
        if cause := why_forbidden(include, order):
            yield f"{include}, {cause}"
    yield from cycle_faults(includes)
    yield from test_folder_faults(order, files)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "root",
        nargs="?",
        type=Path,
        default=Path(__file__).resolve().parents[1],
        help="the tree to check (default: the one that holds this script)",
    )
    root = parser.parse_args().root.resolve()
    if not (root / LAYER_LIST).is_file():
        parser.error(f"{root} has no {LAYER_LIST}")
    faults = list(find_faults(root))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
