"""Mechanical one-line changes to SystemVerilog, and a design that holds all of them at once.

Each change replaces one expression. The combined design picks between an expression and its
mutants at run time, so it is compiled once however many mutants there are.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

SWAPS = [
    (r" && ", " || "),
    (r" \|\| ", " && "),
    (r" == ", " != "),
    (r" != ", " == "),
    (r" >= ", " > "),
    (r" > ", " < "),
    (r" < ", " <= "),
    (r" \+ ", " - "),
    (r" - ", " + "),
    (r" << ", " >> "),
    (r" >> ", " << "),
    (r" & ", " | "),
    (r" \| ", " & "),
    (r" \^ ", " | "),
    (r"[!~](?=[\w(])", ""),
    (r"1'b0", "1'b1"),
    (r"1'b1", "1'b0"),
    (r"(?<![\w)])'0", "'1"),
]
NUMBER = re.compile(r"(?<=\d'd)\d+")

LABEL = r"(?:[\w, ]+: *)?"
TARGET = r"(?:\{[^{}]*\}|\w+(?:\[[^=;]*\])?)"
ASSIGNMENT = re.compile(rf"(?:^ *(?:assign |else |{LABEL})|\) ){TARGET} <?=\s+([^;]+);", re.M)
INPUT_PORT = re.compile(r"^ *\.\w+_i *\((.*)\),?$", re.M)
CONDITION = re.compile(r"\bif \(")

SELECTOR = """package mutation;
  int chosen = $c32("std::atoi(std::getenv(\\"AFESIM_MUTANT\\"))");
endpackage
"""


@dataclass(frozen=True)
class Mutant:
    path: Path
    line: int
    start: int
    end: int
    after: str
    name: str  # the changed line; it stays the same when other lines move


def closing_bracket(text: str, start: int) -> int:
    depth = 1
    for at in range(start, len(text)):
        depth += (text[at] == "(") - (text[at] == ")")
        if depth == 0:
            return at
    raise ValueError("a bracket is never closed")


def expressions(text: str) -> list[tuple[int, int]]:
    """The right-hand sides, conditions and input connections that can change at run time."""
    spans = [
        found.span(1) for pattern in (ASSIGNMENT, INPUT_PORT) for found in pattern.finditer(text)
    ]
    for found in CONDITION.finditer(text):
        spans.append((found.end(), closing_bracket(text, found.end())))
    return sorted(
        (start, end)
        for start, end in spans
        if not re.search(r"rst_ni|clk_i", text[start:end])
        and not re.match(r" *(localparam|parameter|for) ", text[text.rfind("\n", 0, start) + 1 :])
    )


def variants(expression: str) -> Iterator[str]:
    # What stands in square brackets, or counts a repetition, must stay constant.
    fixed = re.sub(r"\[[^\]]*\]|\{\w+\{", lambda found: "#" * len(found[0]), expression)
    for pattern, replacement in SWAPS:
        for found in re.finditer(pattern, fixed):
            yield expression[: found.start()] + replacement + expression[found.end() :]
    for found in NUMBER.finditer(fixed):
        yield expression[: found.start()] + str(int(found[0]) ^ 1) + expression[found.end() :]


def mutants_of(path: Path) -> list[Mutant]:
    text = re.sub(r"//.*", lambda found: " " * len(found[0]), path.read_text())
    mutants = []
    seen: Counter[str] = Counter()
    for start, end in expressions(text):
        head = text[text.rfind("\n", 0, start) + 1 : start]
        tail = text[end : text.find("\n", end)]
        for after in variants(text[start:end]):
            name = " ".join(f"{path.name}: {head}{after}{tail}".split())
            seen[name] += 1
            name += f" ({seen[name]})" if seen[name] > 1 else ""
            mutants.append(Mutant(path, text.count("\n", 0, start) + 1, start, end, after, name))
    return mutants


def combined(path: Path, mutants: list[Mutant]) -> str:
    """The file with its share of `mutants`, which count from 1."""
    text = path.read_text()
    own = [(number, mutant) for number, mutant in enumerate(mutants, 1) if mutant.path == path]
    own.sort(key=lambda entry: -entry[1].start)
    for (start, end), group in groupby(own, lambda entry: (entry[1].start, entry[1].end)):
        choices = "".join(f"mutation::chosen == {n} ? ({mutant.after}) : " for n, mutant in group)
        text = f"{text[:start]}({choices}({text[start:end]})){text[end:]}"
    return text
