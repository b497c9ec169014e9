"""Turns a trace of `afesim run` into a bench for our SystemVerilog modules.

    replay_bench.py PARTS.sv TRACE.vcd AFE SENSOR

The bench drives both chips' inputs as the trace has them, and compares the AFE's outputs with the
trace's just after each change.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Port(NamedTuple):
    direction: str
    size: str
    name: str


def ports_of(parts: str, module: str) -> list[Port]:
    body = parts.split(f"module {module} ")[1].split(");")[0]
    return [Port(*row) for row in re.findall(r"(input|output|inout) wire (\S+ |)(\w+)", body)]


def changes(trace: str) -> Iterator[tuple[int, str, str]]:
    names: dict[str, str] = {}
    scope, time = "", 0
    for words in filter(None, map(str.split, trace.splitlines())):
        if words[0] == "$scope":
            scope = words[2]
        elif words[0] == "$var":
            names[words[3]] = f"{scope}_{words[4]}"
        elif words[0][0] == "#":
            time = int(words[0][1:])
        elif words[0][0] == "b":
            yield time, names[words[1]], words[0][1:]
        elif words[0][0] in "01xz":
            yield time, names[words[0][1:]], words[0][0]


def main(parts_path: str, trace_path: str, afe: str, sensor: str) -> None:
    parts = Path(parts_path).read_text()
    driven, checked = set(), set()
    widths: dict[str, int] = {}
    print("`timescale 1ps / 100fs\nmodule bench;\n  int checks = 0;")
    print("  wire `AFESIM_ANALOG " + ", ".join(f"video{i}" for i in range(16)) + ";")
    for scope, part in (("afe", afe), ("sensor", sensor)):
        module = "afesim_" + part.replace("-", "_")
        links: list[str] = []
        for port in ports_of(parts, module):
            net = f"{scope}_{port.name}"
            if "ANALOG" in port.size:
                if scope == "sensor" or port.direction == "input":
                    links.append(f".{port.name}(video{len(links)})")
                continue
            print(f"  wire {port.size}{net};")
            links.append(f".{port.name}({net})")
            widths[net] = int(port.size[1:].split(":")[0]) + 1 if port.size else 1
            if port.direction == "input" or port.name in ("xlsync", "sdi"):
                print(f"  logic {port.size}{net}_from;\n  assign {net} = {net}_from;")
                driven.add(net)
            else:
                checked.add(net)
        print(f"  {module} {scope} ({', '.join(links)});")

    history: dict[str, list[tuple[int, str]]] = {}
    for time, net, value in changes(Path(trace_path).read_text()):
        history.setdefault(net, []).append((time, value))
    # The modules settle as the first line arrives, and the kernel a few blank pixels earlier.
    settled = history["sensor_phi1"][32][0]
    for net in sorted(driven | checked):
        print("  initial begin")
        last = 0.0
        for time, value in dict(history.get(net, [])).items():
            if net in checked and time < settled:
                continue
            at = time if net in driven else time + 0.5
            bits = f"{widths[net]}'b{value}"
            check = f'if ({net} === {bits}) checks++; else $fatal(1, "{net} is %b", {net});'
            print(f"    #{at - last} " + (f"{net}_from = {bits};" if net in driven else check))
            last = at
        print("  end")
    end = max(times[-1][0] for times in history.values()) + 1
    print(f'  initial #{end} begin\n    $display("%0d checks", checks);\n    $finish;\n  end')
    print("endmodule")


if __name__ == "__main__":
    main(*sys.argv[1:])
