#!/usr/bin/env bash
# `afesim inspect` shows each format of recording, and a table that is also a capture as both.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs jq vcd2fst

cat >bus.vcd <<'END'
$comment Acquisition with 4/8 channels at 500 MHz $end
$timescale 1ns $end
$var wire 3 ! up [0:2] $end
$var wire 1 " clock $end
$enddefinitions $end
#0
b1 !
1"
#4
0"
END
signals='.signals == [{name: "up", kind: "logic", width: 3, range: [0, 2]},
    {name: "clock", kind: "logic", width: 1}] and .timescale_s == 1e-9 and .end_s == 4e-9 and
    .changes == 3'
exits 0 inspect bus.vcd
holds said ".kind == \"vcd\" and .sample_rate_hz == 5e8 and $signals"
vcd2fst bus.vcd nameless >log
exits 0 inspect nameless
holds said ".kind == \"fst\" and $signals"
head -c -1 nameless >short
exits 2 inspect short
says "short: the FST file is cut short"

cat >digital.csv <<'END'
Time [s],sysclk,shp,shd
-0.000000010,1,0,1
0.000000000,0,1,1
0.000000010,0,1,0
END
pins='.kind == "csv" and .shifted_from == "-0.000000010" and .end_s == 2e-8 and .changes == 6 and
    [.signals[] | [.name, .kind, .width]] ==
    [["sysclk", "logic", 1], ["shp", "logic", 1], ["shd", "logic", 1]]'
exits 0 inspect digital.csv
holds said ".kind == \"capture\" and .points == 3 and (.recording | $pins)"
exits 0 inspect <(gzip <digital.csv)
holds said "$pins"

printf '%s\n' 'Time [s],a' 2024-05-01T10:00:00.000000000+02:00,1 \
    2024-05-01T10:00:00.000000004+02:00,0 >dated.csv
exits 0 inspect dated.csv
holds said '.kind == "csv" and .end_s == 4e-9'

printf '%s\n' 'Time [s],ccd' 0,0.5 1,0.25 >analog.csv
exits 0 inspect analog.csv
holds said '.kind == "capture" and (has("recording") | not)'

printf '%s\n' logic,logic 1,0 0,1 1,1 >rows.csv
exits 2 inspect rows.csv
says "rows.csv:1: there is no time column" --sample-rate
