#!/usr/bin/env bash
# A sensor's clocks are checked even where they change no code.
# shellcheck source=tests/support/verdict.sh
source "$(dirname "$0")/../support/verdict.sh"

small vsp5000
sound timing.shift.phi2=0.3ns
breaks sensor_phase timing.shift.phi2=25ns
sound timing.shift.phi2=10ns sensor.phase_overlap=10ns
breaks sensor_phase 'timing.windows.phi2=[0, 0]'
breaks sensor_unread 'timing.windows={phi1: [0, 0], phi2: [0, 0]}'
breaks sensor_t_rs 'timing.pulses.rs=[0ns, 0.05ns]'
breaks sensor_t_sh 'timing.windows.sh=[-6, -5]'

# The sensor answers 5 ns after its clocks, and a VSP5000 samples 3.5 ns after SHP's end. The black
# loop takes up the feedthrough, so analog error does not show a reference that is sampled on it.
slow=(timing.pixel_clock=10MHz sensor.settling=0 sensor.feedthrough=100mV)
pulses='timing.pulses={shp: [20ns, 40ns], shd: [70ns, 90ns], phi1: [0, 50ns], phi2: [0, 50ns], rs: [0ns, 38ns]}'
sound "${slow[@]}" "$pulses" timing.shift.rs=0.499ns
breaks reference_on_reset "${slow[@]}" "$pulses" timing.shift.rs=0.501ns
broke reference_on_reset
holds r.json '.analog_error.codes < .analog_error.limit and .violations[0].count == 3 * 2 * 16'

# On a dark scene, the reset level gives the right code. The element comes 5 ns after phi1's fall, and
# the sample 3.5 ns after SHD's end. The first active element is not judged.
dark=('scene={pattern: null, white: null, levels: [1mV]}' timing.pixel_clock=10MHz)
late='timing.pulses={shp: [20ns, 40ns], shd: [60ns, 80ns], phi1: [0, 78ns], phi2: [0, 78ns], rs: [0ns, 10ns]}'
sound "${dark[@]}" "$late" timing.shift.shd=-0.499ns
breaks data_on_reset "${dark[@]}" "$late" timing.shift.shd=-0.501ns
broke data_on_reset
holds r.json '.analog_error.codes < .analog_error.limit and .violations[0].count == 3 * 2 * 15'

# The line has 46 elements, and the last active one is number 41.
sound 'timing.windows={phi1: [0, 46], phi2: [0, 46]}'
lacks said note:
sound 'timing.windows={phi1: [0, 45], phi2: [0, 45]}'
noted "up to 1 element of the one before"
judged 0 golden 'timing.windows={phi1: [0, 42], phi2: [0, 42]}'
noted "up to 4 elements of the one before"
breaks data_on_reset "${dark[@]}" 'timing.windows={phi1: [0, 41], phi2: [0, 41]}'

# The plan follows a limit that the user has raised.
sound sensor.t_sh=1us
holds r.json '.timing.windows.sh == [-30, -10]'

small tlv990-40
breaks reference_on_reset timing.shift.rs=15ns
breaks data_on_reset 'timing.windows={phi1: [0, 41], phi2: [0, 41]}'
breaks sensor_gate_overlap 'timing.windows.v2=[30, 34]'
breaks sensor_v_order 'timing.windows={v1: [-8, -6], v2: [-4, -2]}'
sound 'timing.windows={v1: [-14, -10], v2: [-19, -11]}'
breaks sensor_v_order 'timing.windows={v1: [-14, -10], v2: [-19, -10]}'
breaks sensor_v_order 'timing.windows={v1: [-14, -10], v2: [-19, -9]}'
judged 1 run ideal=true --fault=sh_dead
holds r.json '[.violations[] | [.rule, .subject, .count]] == [["sensor_v_order", "sh", 3]]'

small vsp3210
breaks data_on_reset 'timing.windows={phi1: [0, 41], phi2: [0, 41]}'

# A timing generator's clocks are held to the same rules.
small vsp5612
sound afe.corner=max timing.pixel_clock=17.5MHz
breaks sensor_phase timing.shift.phi2=50ns
breaks data_on_reset timing.shift.phi1=80ns timing.shift.phi2=80ns
