#!/usr/bin/env bash
# GHDL's FST and VCD give the same VHDL levels, ranges and times. Only the VCD has the top scope.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs ghdl

cat >tb.vhd <<'END'
library ieee;
use ieee.std_logic_1164.all;
entity tb is end;
architecture test of tb is
  signal clock : std_logic := '0';
  signal up : std_logic_vector(1 to 3) := "100";
  signal down : std_logic_vector(3 downto 1) := "100";
begin
  clock <= 'H' after 1500 fs, 'W' after 2 ns;
  up <= "LZU" after 1 ns;
  down <= "LZU" after 1 ns;
end;
END
ghdl -a tb.vhd
ghdl --elab-run tb --vcd=tb.vcd --fst=tb.fst
for file in tb.vcd tb.fst; do
    "$BUILD/tests/test_formats_recordings_fst" $file | sed 's/ tb\./ /' >said
    same "$(grep '^[0-9]' said | LC_ALL=C sort -k1,1n -k2 | xargs)" "0 clock 0 0 down 100 \
0 up 001 2 clock 1 1000 down 0zx 1000 up xz0 2000 clock x"
    says 'up kind 0 width 3 from 1 ascending'
done
