#!/usr/bin/env bash
# Whatever its options, sigrok's CSV gives the changes of the samples that it was made from.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
needs sigrok-cli jq

# Six samples of two channels. At 24 MHz a period is no whole number of nanoseconds.
printf '\1\0\0\2\2\2' >samples
sigrok-cli -I binary:numchannels=2:samplerate=24000000 -i samples -C 0=clk,1=data -o session.sr
wanted='0 clk 1 0 data 0 41667 clk 0 125000 data 1 end 208333'

for label in units channel off; do
    for options in time=false time=true time=true:dedup=true 'time=true:trigger=true:value=;:comment=#'; do
        sigrok-cli -i session.sr -O "csv:label=$label:$options" >made.csv
        "$BUILD/tests/test_formats_recordings_fst" made.csv >said 2>&1 || fail "$label $options is refused"
        same "$(grep -v ^signal said | xargs)" "$wanted"
    done
done

sigrok-cli -i session.sr -O vcd >made.vcd
exits 0 inspect made.vcd
holds said '.sample_rate_hz == 24e6'

exits 2 inspect <(sigrok-cli -i session.sr -O csv:header=false:time=true)
says "sigrok's time column is rounded" --sample-rate
