# Waveforms written from the datasheets, for a VSP5000 unless they name a part. Each function prints
# changes as "nanoseconds name value", and `vcd` makes a file of them.
# shellcheck shell=bash

# word START VALUE: 16 bits at 5 MHz. WRT rises 3400 ns after START.
word() {
    local bit time=$1
    echo "$time wrt 0"
    for ((bit = 15; bit >= 0; bit--, time += 200)); do
        printf '%s\n' "$time sdi $(($2 >> bit & 1))" "$((time + 100)) sclk 1" "$((time + 200)) sclk 0"
    done
    echo "$((time + 200)) wrt 1"
}

# pixels START COUNT VOLTS [SHD_LEAD]: at 20 MHz, with that signal on the even channel.
pixels() {
    awk -v start="$1" -v count="$2" -v volts="$3" -v lead="${4:-25}" 'BEGIN {
        for (t = start; t < start + 50 * count; t += 50) {
            print t, "shp", 0; print t + 12, "shp", 1
            print t + lead, "shd", 0; print t + 37, "shd", 1
            print t + 37, "sysclk", 1; print t + 62, "sysclk", 0
            print t + 18, "ccdin_ev", "r" 1.5 - volts; print t + 45, "ccdin_ev", "r1.5"
        }
    }'
}

idle_port() {
    printf '0 %s\n' "wrt 1" "sclk 0" "sdi 0"
}

idle_clocks() {
    printf '0 %s\n' "shp 1" "shd 1" "sysclk 0" "ccdin_ev r1.5"
}

# Reads changes in any order. A name may have one scope, as in dut.shp.
vcd() {
    sort -s -n -k1,1 | awk '
        !($2 in code) {
            code[$2] = "v" (++count)
            parts = split($2, path, ".")
            kind = $3 ~ /^r/ ? "real 64" : $3 ~ /^b/ ? "wire " length($3) - 1 : "wire 1"
            head = head "$scope module " (parts > 1 ? path[1] : "tb") " $end\n"
            head = head "$var " kind " " code[$2] " " path[parts] " $end\n$upscope $end\n"
        }
        NR == 1 || $1 != now { now = $1; body[++lines] = "#" now }
        { body[++lines] = $3 (length($3) > 1 ? " " : "") code[$2] }
        END {
            printf "$timescale 1ns $end\n%s$enddefinitions $end\n", head
            for (i = 1; i <= lines; i++) print body[i]
        }'
}

# serial_word PART START WORD: at 5 MHz, on that part's port. Its select rises 200 ns after the last
# bit's time.
serial_word() {
    local select=wrt data=sdi bits=16 bit time=$2
    case $1 in
    vsp32*) data=sd bits=13 ;;
    tlv990*) select=cs data=sdin ;;
    vsp561*) select=sen bits=30 ;;
    esac
    printf '%s\n' "0 $select 1" "0 sclk 0" "0 $data 0" "$time $select 0"
    for ((bit = bits - 1; bit >= 0; bit--, time += 200)); do
        printf '%s\n' "$time $data $(($3 >> bit & 1))" "$((time + 100)) sclk 1" "$((time + 200)) sclk 0"
    done
    echo "$((time + 200)) $select 1"
}

# pulses NAME IDLE PERIOD LEAD TRAIL COUNT [CONDITION]: one in each period from 10 us on, unless the
# awk condition on its number n is false.
pulses() {
    awk -v name="$1" -v idle="$2" -v period="$3" -v lead="$4" -v trail="$5" -v count="$6" 'BEGIN {
        print 0, name, idle
        for (n = 0; n < count; n++)
            if ('"${7:-1}"') {
                print 10000 + n * period + lead, name, 1 - idle
                print 10000 + n * period + trail, name, idle
            }
    }'
}

# vsp561x_writes START ADDRESS=DATA...: each in a frame of its own, 7 us apart.
vsp561x_writes() {
    local time=$1 write
    for write in "${@:2}"; do
        serial_word vsp5612 "$time" $((${write%=*} << 20 | ${write#*=}))
        time=$((time + 7000))
    done
}
