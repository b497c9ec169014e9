"""Finds the functions that verdict.txt names, with libclang.

As a program, it takes a build directory, and prints each one's file, first line and last line.
"""

import json
import shlex
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from clang.cindex import Cursor, CursorKind, Diagnostic, Index, TranslationUnit

LIST = Path("tools/mutation/verdict.txt")


@dataclass(frozen=True)
class Source:
    path: Path
    text: bytes  # libclang's offsets count bytes
    functions: list[Cursor]
    macros: list[tuple[int, int]]  # where each use of a macro starts and ends


def parse(path: Path, names: list[str], command: str) -> Source:
    flags = [word for word in shlex.split(command) if word.startswith(("-I", "-D", "-std"))]
    options = TranslationUnit.PARSE_DETAILED_PROCESSING_RECORD
    unit = Index.create().parse(str(path), flags, options=options)
    for diagnostic in unit.diagnostics:
        if diagnostic.severity >= Diagnostic.Error:
            sys.exit(str(diagnostic))
    own = [node for node in unit.cursor.get_children() if str(node.location.file) == str(path)]
    functions = [n for n in own if n.kind == CursorKind.FUNCTION_DECL and n.is_definition()]
    left_out = {name[1:] for name in names if name.startswith("!")}
    kept = {name for name in names if not name.startswith("!")}
    defined = {function.spelling for function in functions}
    if missing := (kept | left_out) - defined:
        sys.exit(f"{LIST}: {path} has no function {', '.join(sorted(missing))}")
    uses = [node.extent for node in own if node.kind == CursorKind.MACRO_INSTANTIATION]
    return Source(
        path,
        path.read_bytes(),
        [function for function in functions if function.spelling in (kept or defined) - left_out],
        [(use.start.offset, use.end.offset) for use in uses],
    )


def verdict_sources(build: Path) -> Iterator[Source]:
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    seen = set()
    for line in LIST.read_text().splitlines():
        if not line.strip() or line.startswith("#"):
            continue
        name, *functions = line.split()
        path = Path(name)
        if path.resolve() not in commands:
            sys.exit(f"{LIST}: {path} is not a file of the build")
        if path in seen:
            sys.exit(f"{LIST}: {path} is listed twice")
        seen.add(path)
        yield parse(path, functions, commands[path.resolve()])


if __name__ == "__main__":
    for source in verdict_sources(Path(sys.argv[1])):
        for function in source.functions:
            print(source.path, function.extent.start.line, function.extent.end.line)
