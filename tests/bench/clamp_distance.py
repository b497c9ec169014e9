"""How far the pin in a trace lies from ngspice's, at worst, in volts.

clamp_distance.py TRACE.vcd NGSPICE.txt FIRST_CLAMP_S FROM_S
"""

import sys

import numpy


def read_trace(path: str) -> tuple[numpy.ndarray, numpy.ndarray, float]:
    """The pin's times and voltages, and when the clamp first closes."""
    codes, scope, level = {}, None, {}
    now_s, first_clamp_s, samples = 0, None, {}
    with open(path, encoding="ascii") as trace:
        for words in filter(None, map(str.split, trace)):
            if words[0] == "$scope":
                scope = words[2]
            elif words[0] == "$var" and scope == "afe":
                codes[words[3]] = words[4]
            elif words[0][0] == "#":
                now_s = int(words[0][1:]) * 1e-12
            elif words[0][0] == "r" and codes.get(words[1]) == "rinp":
                samples[now_s] = float(words[0][1:])
            elif words[0][0] in "01" and words[0][1:] in codes:
                level[codes[words[0][1:]]] = words[0][0]
                if first_clamp_s is None and level.get("clp") == level.get("ck1") == "1":
                    first_clamp_s = now_s
    return numpy.array(list(samples)), numpy.array(list(samples.values())), first_clamp_s


def main() -> None:
    time_s, pin_v, first_clamp_s = read_trace(sys.argv[1])
    spice_s, _, spice_v = numpy.loadtxt(sys.argv[2], skiprows=1, unpack=True)
    time_s += float(sys.argv[3]) - first_clamp_s
    shared = (time_s >= float(sys.argv[4])) & (time_s <= spice_s[-1])
    assert shared.sum() > 5000 and time_s[shared][-1] > 0.99 * spice_s[-1]
    print(f"{abs(pin_v - numpy.interp(time_s, spice_s, spice_v))[shared].max():.6f}")


main()
