"""Writes small images whose pixels are known, in kinds that no packaged tool makes.

pictures.py tiff OUT WIDTH HEIGHT BITS SAMPLES PHOTOMETRIC 'TAG=VALUE,...' VALUE...
pictures.py exif IN.jpg OUT.jpg ORIENTATION
"""

import struct
import sys
from pathlib import Path


def tiff(path: str, *words: str) -> None:
    width, height, bits, samples, photometric = map(int, words[:5])
    tags, *values = words[5:]
    data = b""
    for start in range(0, len(values), width * samples):
        row = "".join(f"{int(v):0{bits}b}" for v in values[start : start + width * samples])
        row += "0" * (-len(row) % 8)
        data += int(row, 2).to_bytes(len(row) // 8, "big")
    data += b"\0" * (len(data) % 2)
    fields = {256: width, 257: height, 258: bits, 262: photometric, 273: 8, 277: samples}
    fields[279] = len(data)
    fields.update(tuple(map(int, tag.split("="))) for tag in tags.split(",") if tag)
    entries = [struct.pack(">HHII", tag, 4, 1, fields[tag]) for tag in sorted(fields)]
    directory = struct.pack(">H", len(entries)) + b"".join(entries) + bytes(4)
    Path(path).write_bytes(b"MM\0*" + struct.pack(">I", 8 + len(data)) + data + directory)


def exif(source: str, path: str, orientation: str) -> None:
    body = b"Exif\0\0II*\0" + struct.pack("<IHHHIII", 8, 1, 274, 3, 1, int(orientation), 0)
    jpeg = Path(source).read_bytes()
    marker = b"\xff\xe1" + struct.pack(">H", len(body) + 2) + body
    Path(path).write_bytes(jpeg[:2] + marker + jpeg[2:])


{"tiff": tiff, "exif": exif}[sys.argv[1]](*sys.argv[2:])
