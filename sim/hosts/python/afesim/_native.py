"""libafesim as ctypes sees it. afesim/afesim.h has the meaning of each call."""

import ctypes as c
from pathlib import Path

from ._location import LIBRARY

NEVER = 2**63 - 1
MAX_CHANNELS = 6


class Logic(c.Structure):
    _fields_ = (("bits", c.c_uint32), ("unknown", c.c_uint32))


class Wave(c.Structure):
    """One segment of a voltage, which settles from `from_v` to `to_v`."""

    _fields_ = (
        ("start_ps", c.c_int64),
        ("from_v", c.c_double),
        ("to_v", c.c_double),
        ("tau_ps", c.c_double),
        ("indexed", c.c_bool),
        ("line", c.c_uint32),
        ("element", c.c_uint32),
        ("element_kind", c.c_uint8),
        ("sensor_kind", c.c_uint8),
    )


class Shape(c.Structure):
    _fields_ = (
        ("lines", c.c_int),
        ("pixels", c.c_int),
        ("code_bits", c.c_int),
        ("channel_count", c.c_int),
        ("channels", c.c_char_p * MAX_CHANNELS),
    )


class Options(c.Structure):
    _fields_ = (
        ("scenario", c.c_char_p),
        ("settings", c.c_char_p),
        ("part", c.c_char_p),
        ("chip", c.c_int),
        ("two_state", c.c_bool),
    )


class Report(c.Structure):
    _fields_ = (
        ("rule", c.c_char_p),
        ("time_ps", c.c_int64),
        ("measured", c.c_double),
        ("limit", c.c_double),
        ("text", c.c_char * 512),
    )


class Pin(c.Structure):
    _fields_ = (
        ("name", c.c_char_p),
        ("kind", c.c_int),
        ("width", c.c_int),
        ("rest", c.c_uint32),
        ("about", c.c_char_p),
    )


library = c.CDLL(str(Path(__file__).resolve().parent / LIBRARY))


def _declare(name: str, result: type | None, *arguments: type) -> None:
    function = getattr(library, f"afesim_{name}")
    function.restype = result
    function.argtypes = arguments


_declare("error", c.c_char_p)
_declare("golden_open", c.c_void_p, c.c_char_p, c.c_char_p, c.POINTER(Shape))
_declare("golden_line", c.c_bool, c.c_void_p, c.c_void_p, c.c_void_p)
_declare("golden_close", None, c.c_void_p)
_declare("open", c.c_void_p, c.POINTER(Options))
_declare("close", None, c.c_void_p)
_declare("pin_at", c.POINTER(Pin), c.c_void_p, c.c_int)
_declare("drive", c.c_bool, c.c_void_p, c.c_int64, c.c_int, Logic)
_declare("drive_analog", c.c_bool, c.c_void_p, c.c_int64, c.c_int, c.POINTER(Wave))
_declare("run", c.c_bool, c.c_void_p, c.c_int64)
_declare("start", c.c_bool, c.c_void_p, c.c_int64)
_declare("finish", None, c.c_void_p)
_declare("next_ps", c.c_int64, c.c_void_p)
_declare("output", Logic, c.c_void_p, c.c_int)
_declare("take_analog", c.c_bool, c.c_void_p, c.c_int, c.POINTER(Wave))
_declare("take_violation", c.POINTER(Report), c.c_void_p)
