#!/usr/bin/env bash
# What `qualify` tells its user.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../../support/verdict.sh"

echo 'afe: {part: vsp5000, registers: {gain_even: 64, gain_odd: 70}}' >s.yaml
short=(--set sensor.line.active=128 --set run.lines=4)
exits 0 qualify s.yaml "${short[@]}" -o out -j 2
says "PASS s.yaml" "0 missed"
of() {
    jq -r ".faults[] | select(.name == \"$1\") | \"\(.status) \(.check)\"" out/result.json
}
same "$(of shd_missing_pulse)" "caught sample_missing"
same "$(of phi2_dead)" "caught sensor_unread"
same "$(of phi1_late)" "caught sensor_phase"
same "$(of clpob_moved)" "caught black_on_active"
same "$(of inputclp_dead)" "caught clamp_missing"
same "$(of sh_late)" "caught sensor_gate_overlap"
same "$(of register3_lost)" "caught serial_readback"
same "$(of register2_wrong_bit)" "caught serial_readback"
same "$(of register2_lost)" "harmless null" # 64 is its power-on value
for name in b11_stuck_0 b0_stuck_1 b4_5_swapped bytes_exchanged channels_exchanged latency_{short,long} line_repeated; do
    same "$(of "$name")" "caught mismatch"
done
exits 0 qualify s.yaml "${short[@]}" -o out --resume

# A flat scene without noise is 160 + 1024 = 0x4A0 throughout.
small vsp5000
exits 1 qualify s.yaml --set ideal=true --set 'scene.levels=[350mV]' -o out
says "FAIL s.yaml" "* missed" "use an uneven scene" "unchecked: the scene is too flat"
for name in b10_stuck_1 b11_stuck_0 b0_1_swapped channels_exchanged latency_long line_repeated; do
    same "$(of $name)" "missed null"
done
same "$(of b10_stuck_0)" "caught mismatch"
holds out/result.json '.status == "fail" and (.failures | length) == .counts.missed
    and all(.faults[]; (.advice != null) == (.status == "missed") and (.reason != null) == (.status == "harmless"))'
grep -qF '<td class="bad short">line_repeated' out/report.html || fail "the report lacks a miss"
eval "$(jq -r '.faults[] | select(.name == "line_repeated") | .command' out/result.json)" >said
says PASS "note: the fault line_repeated is planted"

# A wide limit lets a wrong clock through, and that is no reason to call it harmless.
exits 1 qualify s.yaml --set scene.white=1.2V --set expect.max_error=100% -o out
same "$(of phi2_late)" "missed null"
says "lower expect.max_error"

exits 1 qualify s.yaml --set timing.shift.shd=-6ns -o out
says t_pd "no fault was planted"
holds out/result.json '.status == "fail" and .faults == []'
exits 2 qualify s.yaml
says "qualify needs -o DIR"
exits 2 run s.yaml --fault ck1_dead
says "has no fault 'ck1_dead'"
exits 2 run s.yaml --fault shd_dead --accept
says "leave out --fault"

judged 1 run --fault=shp_late
mv r.json native.json
judged 1 run --fault=shp_late --engine=systemc
same "$(jq -c .violations r.json)" "$(jq -c .violations native.json)"
