"""Reads a list of the mutants that are argued to be harmless."""

import sys
from collections.abc import Iterable
from pathlib import Path


def read_harmless(path: Path, names: Iterable[str]) -> dict[str, str]:
    """Each listed mutant's reason, which is the comment above it. `names` are all the mutants."""
    reasons = {}
    comment: list[str] = []
    for line in path.read_text().splitlines():
        if line.startswith("#"):
            comment.append(line.lstrip("# "))
        elif line:
            reasons[line] = " ".join(comment)
        else:
            comment = []
    known = set(names)
    errors = [f"{path}: no mutant is named {name}" for name in reasons if name not in known]
    errors += [f"{path}: no reason stands above {name}" for name in reasons if not reasons[name]]
    if errors:
        sys.exit("\n".join(errors))
    return reasons
