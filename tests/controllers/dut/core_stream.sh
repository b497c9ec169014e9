#!/usr/bin/env bash
# The markers and channels on a design's stream are its own, and are checked.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

one=(--set run.lines=1)
for setting in dut.stream.first=pixel_last dut.stream.last=pixel_first dut.ties.0.value=7; do
    exits 1 run good.yaml "${one[@]}" --set "$setting"
    says '* asic_marker'
done
exits 1 run good.yaml "${one[@]}" --set dut.ties.0.value=10
says 'as blue'

# Without them, the order of the samples tells.
exits 0 run good.yaml "${one[@]}" --set=dut.stream.{first,last,channel}=null
