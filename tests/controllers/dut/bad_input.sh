#!/usr/bin/env bash
# A wrong `dut` section is refused, with its place and its cause.
# shellcheck source=tests/support/dut.sh
source "$(dirname "$0")/../../support/dut.sh"

# refused SETTING TEXT...
refused() {
    exits 2 check "$scenario" --set "$1"
    says "${@:2}"
}
scenario=good.yaml
ports=("inputs of controller: clk rst_n" "gain[5:0]" "outputs of controller:" "pixel_code[15:0]")

refused dut.afe.ck1=afe_ck3 "dut.afe.ck1: controller has no port 'afe_ck3'" "${ports[@]}"
refused dut.afe.ck1=pixel_code "pixel_code has a width of 16, and this needs 1" "${ports[@]}"
refused 'dut.stream.code=pixel_code[14:0]' "a width of 15, and this needs 16"
for bits in '[16]' '[3:4]' '[-1]' '[1' '[1]x' '[]' '[99999999999999999999]'; do
    refused "dut.afe.ck1=pixel_code$bits" "pixel_code has no bits"
done
refused 'dut.afe.ck1=[a]' "expected a port"
refused dut.afe.ck1=enable "enable is an input of the design, and this needs an output"
refused dut.afe.ck1=spare "spare is an inout"
refused dut.afe.ck3=afe_ck1 "unknown pin" "ck1"
refused dut.afe.b=null "nothing drives all of the input afe_data"
refused dut.reset.port=clk "clk is already driven"
refused dut.reset.active=null "'active' is missing"
refused dut.stream=null "'stream' is missing"
refused dut.stream.clock=enable "not listed under dut.clocks"
refused dut.ties.2.value=64 "from 0 to 63"
refused 'dut.clocks=[]' "expected 1 to 8 clocks"
refused dut.clocks.0.frequency=50MHz "one of frequency, per_pixel and pin"
refused 'dut.clocks=[{port: clk, pin: b}]' "must run by itself"
refused 'dut.writes=[{address: 0, data: 1}]' "needs dut.apb"
refused afe.pins.clp=1 "afe.pins ties this pin"

refused dut.plugin=null "dut.plugin is missing"
refused dut.plugin=missing.so "missing.so" "No such file"
refused dut.plugin=board.yaml "board.yaml" "ELF"
refused "dut.plugin=$(find "$BUILD"/lib* -name libafe.so)" "is no plug-in"

# Each of these would do nothing.
refused 'timing.pulses.ck1=[0ns, 60ns]' "cannot reach the dut"
refused asic.registers.latency=9 "cannot reach the dut"
refused run.calibrate=true "dut"
refused asic.stall=50% "needs dut.stream.ready"
exits 2 check good.yaml --set dut.afe.clp=null --set timing.shift.clp=1ns
says "no port of the dut drives this pin"

scenario=apb.yaml
refused dut.writes.0.address=0x100 "from 0 to 255"
refused dut.writes.0.wait=1us "one of data, until and wait"
refused dut.writes.0.mask=1 "with until only"
refused dut.apb.prdata=null "needs dut.apb.prdata"

cp "$BUILD/tests/controllers/dut/faulty.so" plugin.raw
exits 2 run good.yaml --set dut.plugin=plugin.raw --pixels plugin.raw
cmp plugin.raw "$BUILD/tests/controllers/dut/faulty.so" || fail "the plug-in was overwritten"
