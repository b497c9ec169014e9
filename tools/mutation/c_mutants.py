"""Mechanical changes to C, and a copy of the file that holds all of them at once.

A condition becomes always true or always false, an operator is swapped, or a statement is dropped.
The copy picks between the original and a mutant at run time, through selector.h.
"""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from clang.cindex import Cursor, CursorKind, StorageClass, TypeKind
from verdict_code import Source

SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "+": "-", "-": "+"}
COMPARISONS = {"==", "!=", "<", "<=", ">", ">="}
LOGIC = {"&&", "||"}

# These calls word a message or give memory back, and are left as they are. So is what stands inside
# a macro, such as an assertion or the size of an allocation.
WORDING = re.compile(r"text_of|f?printf|f?puts|putchar|print_\w+|bad_input|machine_failed|fail_at")
RELEASING = re.compile(r"free|\w+_(free|close|decref|discard)")

BINARY = (CursorKind.BINARY_OPERATOR, CursorKind.COMPOUND_ASSIGNMENT_OPERATOR)
VARIABLES = (CursorKind.VAR_DECL, CursorKind.PARM_DECL)
LONGEST_QUOTE = 90


@dataclass
class Mutant:
    number: int
    path: Path
    function: str
    line: int
    name: str  # it stays the same when lines move, or are wrapped anew


def is_constant(node: Cursor) -> bool:
    return not any(
        part.kind == CursorKind.CALL_EXPR
        or (part.kind == CursorKind.DECL_REF_EXPR and part.referenced.kind in VARIABLES)
        for part in node.walk_preorder()
    )


def is_bool(node: Cursor) -> bool:
    return bool(node.type.get_canonical().kind == TypeKind.BOOL)


def is_pointer(node: Cursor) -> bool:
    return bool(node.type.get_canonical().kind == TypeKind.POINTER)


def is_call_of(node: Cursor, names: re.Pattern[str]) -> bool:
    return bool(node.kind == CursorKind.CALL_EXPR and names.fullmatch(node.spelling))


class Mutator:
    """Makes one file's `mutants`, numbered from `first`, and the `combined` text."""

    def __init__(self, source: Source, first: int) -> None:
        self.source = source
        self.first = first
        self.mutants: list[Mutant] = []
        self.function = ""
        bodies = []
        for function in source.functions:
            self.function = function.spelling
            body = list(function.get_children())[-1]
            bodies.append((self.span(body), self.rewrite(body)))
        self.combined = self.splice((0, len(source.text)), bodies)
        self.tell_twins_apart()

    def tell_twins_apart(self) -> None:
        """A new twin renames them all, so an argument for one cannot pass to another unseen."""
        totals = Counter(mutant.name for mutant in self.mutants)
        seen: Counter[str] = Counter()
        for mutant in self.mutants:
            seen[mutant.name] += 1
            if totals[mutant.name] > 1:
                mutant.name += f" ({seen[mutant.name]} of {totals[mutant.name]})"

    def span(self, node: Cursor) -> tuple[int, int]:
        """A node that ends inside a macro is taken to the end of that macro."""
        start, end = node.extent.start.offset, node.extent.end.offset
        return start, max([end] + [to for at, to in self.source.macros if at <= end < to])

    def is_in_macro(self, node: Cursor) -> bool:
        start, end = self.span(node)
        return any(at <= start and end <= to for at, to in self.source.macros)

    def text(self, start: int, end: int) -> str:
        """Without comments or line breaks."""
        text = self.source.text[start:end].decode()
        return " ".join(re.sub(r"/\*.*?\*/", " ", text, flags=re.S).split())

    def splice(self, span: tuple[int, int], parts: list[tuple[tuple[int, int], str]]) -> str:
        at, end = span
        text = ""
        for (start, stop), new in sorted(parts):
            if start >= at:  # libclang gives some nodes twice
                text += self.source.text[at:start].decode() + new
                at = stop
        return text + self.source.text[at:end].decode()

    def operator(self, node: Cursor) -> str:
        if node.kind not in BINARY or self.is_in_macro(node):
            return ""
        left, right = node.get_children()
        return self.text(self.span(left)[1], self.span(right)[0])

    def add(self, node: Cursor, change: str) -> int:
        quote = self.text(*self.span(node))
        if len(quote) > LONGEST_QUOTE:
            quote = quote[:LONGEST_QUOTE] + "..."
        path = self.source.path
        name = f"{path.parent.name}/{path.name} {self.function}: {quote} => {change}"
        number = self.first + len(self.mutants)
        self.mutants.append(Mutant(number, path, self.function, node.extent.start.line, name))
        return number

    def roles(self, node: Cursor, role: str, children: list[Cursor]) -> list[str]:
        """What each child is to its parent, such as a statement, or the condition of a loop."""
        count = len(children)
        if node.kind == CursorKind.COMPOUND_STMT:
            return ["statement"] * count
        if node.kind == CursorKind.IF_STMT:
            return ["condition"] + ["statement"] * (count - 1)
        if node.kind == CursorKind.CONDITIONAL_OPERATOR:
            return ["condition", "", ""]
        if node.kind == CursorKind.WHILE_STMT:
            return ["loop", "statement"]
        if node.kind == CursorKind.DO_STMT:
            return ["statement", "loop"]
        if node.kind in (CursorKind.CASE_STMT, CursorKind.DEFAULT_STMT):
            return [""] * (count - 1) + ["statement"]
        if node.kind == CursorKind.FOR_STMT:
            # Any part of the head may be absent. The condition is the one after a semicolon that
            # has another behind it.
            start, end = self.span(node)
            return [
                "loop"
                if self.text(start, self.span(child)[0]).endswith(";")
                and self.text(self.span(child)[1], end).startswith(";")
                else ""
                for child in children[:-1]
            ] + ["statement"]
        if node.kind == CursorKind.RETURN_STMT:
            return ["condition" if is_bool(child) else "" for child in children]
        if self.operator(node) in LOGIC:
            return ["loop operand" if role.startswith("loop") else "condition"] * count
        return [""] * count

    def is_left_alone(self, node: Cursor) -> bool:
        if node.kind == CursorKind.VAR_DECL:
            return bool(node.storage_class == StorageClass.STATIC)
        return self.is_in_macro(node) or is_call_of(node, WORDING)

    def is_bound(self, node: Cursor, role: str) -> bool:
        """A loop is cut short, and never let past its bound: what lies there is left to chance."""
        return role.startswith("loop") and self.operator(node) == "<"

    def with_swap(self, node: Cursor, role: str, children: list[Cursor]) -> str | None:
        old = self.operator(node)
        if old not in SWAPS or is_constant(node):
            return None
        if old not in COMPARISONS and is_pointer(children[1]):
            return None  # pointers cannot be added
        new, change = SWAPS[old], f"{SWAPS[old]} for {old}"
        if self.is_bound(node, role):
            new, change = "+ 1 <", "one short"
        number = self.add(node, change)
        left, right = (self.rewrite(child) for child in children)
        return f"MUTANT_OPERATOR({number}, {old}, {new}, ({left}), ({right}))"

    def with_truth(self, node: Cursor, role: str, text: str) -> str:
        original = self.text(*self.span(node))
        if original in ("true", "false"):
            number = self.add(node, "false" if original == "true" else "true")
            return f"mutant_truth({number}, {number}, {text})"
        is_test = self.operator(node) in COMPARISONS or (
            node.kind == CursorKind.UNARY_OPERATOR and original.startswith("!")
        )
        is_answer = is_bool(node) and node.kind == CursorKind.CALL_EXPR
        if self.operator(node) in LOGIC or is_constant(node):
            return text  # forcing each operand says more than forcing the whole
        if role in ("statement", "negated") or not (role or is_test or is_answer):
            return text
        always = 0 if role == "loop" or self.is_bound(node, role) else self.add(node, "true")
        return f"mutant_truth({always}, {self.add(node, 'false')}, ({text}))"

    def rewrite(self, node: Cursor, role: str = "") -> str:
        children = list(node.get_children())
        span = self.span(node)
        is_wrapper = node.kind == CursorKind.PAREN_EXPR or (
            node.kind == CursorKind.UNEXPOSED_EXPR and [self.span(c) for c in children] == [span]
        )
        if self.is_left_alone(node):
            text = self.splice(span, [])
            if not node.kind.is_expression() or is_call_of(node, WORDING):
                return text
        elif is_wrapper:
            return self.splice(span, [(self.span(children[0]), self.rewrite(children[0], role))])
        elif role == "statement" and is_call_of(node, RELEASING):
            return self.splice(span, [])
        elif swapped := self.with_swap(node, role, children):
            text = swapped
        else:
            roles = self.roles(node, role, children)
            if node.kind == CursorKind.UNARY_OPERATOR and self.text(*span).startswith("!"):
                roles = ["negated"]  # the negation is forced in its place
            pairs = zip(children, roles, strict=True)
            text = self.splice(span, [(self.span(c), self.rewrite(c, r)) for c, r in pairs])
        if role != "statement":
            return self.with_truth(node, role, text) if node.kind.is_expression() else text
        is_unused = node.kind == CursorKind.CSTYLE_CAST_EXPR  # (void)argument;
        if not node.kind.is_expression() or self.is_in_macro(node) or is_unused:
            return text
        return f"(mutant_is_on({self.add(node, 'dropped')}) ? (void)0 : (void)({text}))"
