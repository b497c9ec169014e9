#!/usr/bin/env bash
# Each instrument's layout gives the same waveform, however it was saved again. What would have to
# be guessed is refused with its line and cause.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
needs jq iconv
samples=$ROOT/tests/formats/captures

# reads TEXT FILTER
reads() {
    printf '%b' "$1" >in.csv
    exits 0 inspect in.csv
    holds said "$2"
}

# refuses TEXT MESSAGE...
refuses() {
    printf '%b' "$1" >in.csv
    exits 2 inspect in.csv
    says "${@:2}"
}

# Every sample holds 0.25 V, -1.5 V and 0.5 V, from -1 ns to 2 ns.
for file in "$samples"/*; do
    exits 0 inspect "$file"
    jq "del(.notes)" said >clean.json # a note names its file
    jq -r '[.columns[] | .name + ":" + .unit] | join(" ")' said | sed "s/^/${file##*/} /" >>names
    times='.start_s == -1e-9 and .end_s == 2e-9'
    [[ $file != */ltspice_binary.raw ]] || times='.start_s == 0 and .end_s == 3e-9' # from its Offset
    holds said "$times"' and .points == 3 and
        .columns[0].min == -1.5 and .columns[0].max == 0.5 and
        all(.columns[1:][]; .min == 1 and .max == 3)'
    [[ $file != *.raw ]] || continue
    tr -d '\r' <"$file" >lf
    sed 's/$/\r/' lf >crlf
    tr '\n' '\r' <lf >cr
    printf '\xef\xbb\xbf' | cat - crlf >bom
    iconv -f UTF-8 -t UTF-16 crlf >utf16
    iconv -f UTF-8 -t UTF-16BE lf >utf16be
    iconv -f UTF-8 -t WINDOWS-1252 crlf >cp1252
    printf %s "$(<lf)" >unended
    printf '\n\n' | cat lf - >padded
    forms=(lf crlf cr bom utf16 utf16be cp1252 unended padded)
    if [[ $file == *.csv && $file != */semicolons.csv ]]; then
        tr , '\t' <lf >tabbed
        sed 's/,/;/g; s/\([0-9]\)\.\([0-9]\)/\1,\2/g' lf >european
        sed 's/"//g; s/,/","/g; s/.*/"&"/' lf >quoted
        forms+=(tabbed european quoted)
    fi
    for form in "${forms[@]}"; do
        exits 0 inspect "$form"
        jq "del(.notes)" said | cmp -s - clean.json || fail "${file##*/} as $form is read differently"
    done
done
LC_ALL=C sort names | diff - <(
    cat <<'END'
gwinstek_detail.csv CH1:V CH3:A
gwinstek_fast.csv CH1:V CH2:V
hantek.csv 1:V
interval_setting.csv CH1:V CH2:V
keysight.csv 1:V 2:V
lecroy.csv Ampl:V
ltspice.txt V(a):V I(C1):A
ltspice_binary.raw V(out):V I(C1):A
ngspice_binary.raw v(out):V i(v1):A
ngspice_print.txt v(out):V
ngspice_rawfile.txt v(out):V i(v1):A
ngspice_wrdata.txt 1:V 2:V
pairs.csv 1:V
picoscope.csv Channel A:V
rigol_index.csv CH1:V
rigol_no_index.csv CH1:V CH2:V
rigol_settings.csv CH 1:V CH 2:V
rigol_units_row.csv CH1:V
rigol_values_only.csv CH1V:V
semicolons.csv Kanal A:V
siglent.csv CH1:V
tektronix_mso.csv CH1:V CH2:A
tektronix_tbs.csv CH1:V CH2:V
tektronix_time_each.csv CH1:V CH2:V
tina.txt Veven:V Vodd:V
yokogawa.csv CH1:V CH2:V
END
) || fail "the columns' names differ"

scaled='.end_s == 2e-6 and (.columns | length) == 1 and .columns[0].max == 0.35'
for heading in 'Time (us),CH1 (mV)' 't/µs,U/mV' 'time_us,ccd_mv' 'in us,C1 in mV' 'TIME [uS],x [MV]' \
    '# time (us), out (mV)' 'Microseconds,Millivolts' 'Time(us),V(mV)' 'sep=,\nTitle\n\nt (us),v (mV)' \
    'Horizontal Units,us\nVertical Units,mV\nTIME,CH1' 'Vertical Units,CH1:mV\nSource,CH1\nus,Value'; do
    reads "$heading\n1,100\n2,350\n" "$scaled"
done
reads 'time (us)   v (mV)\n1 100\n2   350\n' "$scaled"
reads 'CH1 (mV),Time (us)\n100,1\n350,2\n' "$scaled"
reads 'Sample,Time (us),CH1 (mV)\n0,1,100\n1,2,350\n' "$scaled"
reads ',time,v\n0,1e-6,0.1\n1,2e-6,0.35\n' "$scaled"
reads 'Note,Time (us),CH1 (mV),Remark\nfirst,1,100,\nthen,2,350,bright\n' "$scaled"
reads 'Label,\x81\x8d\nTime （us）,CH1 （mV）\n1,100\n2,350\n' "$scaled"
reads 'Time,CH1 (\x83\xcaV)\n0,1\n' '.columns[0].unit == "unknown"'
reads '1us,100mV\n2 us,0.35V\n' "$scaled"
reads 'time\tV(x)\nStep Information: R=1K\n1e-6\t0.1\n2e-6\t0.35\n' "$scaled"
reads 'TIME,CH1,,TIME,CH2\n0,1,,0,5\n1,2,,1,6\n' '[.columns[].max] == [2, 6]'
reads 'Vertical Units,CH1:mV CH2:V\nSource,CH1,CH2\nSecond,Value,Value\n0,1,1\n' '[.columns[].max] == [0.001, 1]'
reads '0,0\n1,0\n1,5\n2,5\n' '.points == 4'

refuses '' "the file is empty"
refuses 'Time,CH1\n' "no row of a time and a value"
refuses '0.1\n0.2\n' "no row of a time and a value"
refuses 'Time,CH1\n0,1\n1,abc\n' "in.csv:3: cell 2 has 'abc'"
refuses 'Time (ms),CH1\n0,1x\n1,2\n' "in.csv:2: cell 2 has '1x'"
refuses 'Time (ms),CH1\nO,1\n1,2\n' "in.csv:2: cell 1 has 'O'"
refuses '0,1\n1,2\n2,3,4\n3,4\n' "in.csv:3: cell 3 has '4'"
refuses 'Time (ms),a,b\n,1,2\n1,2,3\n' "in.csv:2: cell 1 has ''"
refuses '0,1\n1,\n2,3\n' "in.csv:2: a value is missing"
refuses '0,1\n1,NaN\n' "in.csv:2:" "not measured"
refuses '0,1\n1,9.9E+37\n' "in.csv:2:" "range"
refuses '0,1\n2,1\n1,1\n' "in.csv:3: time goes back"
refuses '0,1\n1,2ns\n' "where a value belongs"
refuses '0.1,1\n0.1,2\n0.1,3\n0.1,4\n' "more digits"
refuses 'Time,CH1\n0,001,1,5\n0,002,2,5\n' "in.csv:2:" "decimal commas"
refuses '0,001,1,5\n0,002,2,5\n0,003,2,5\n' "decimal commas"
refuses '0.5;1\n1,000;2\n' "in.csv:2:" "thousands"
refuses 'Sample,CH1\n0,1\n1,2\n' "counts samples"
refuses 'Frequency (Hz),CH1\n1,1\n2,2\n' "is not time"
refuses 'Time (min),CH1\n1,1\n2,2\n' "no unit of time"
refuses 'Freq.\tV(out)\n1e3\t(0dB,0°)\n' "frequency"
refuses "TIME,CH1,TIME,CH2\n$(seq 0 63 | sed 's/.*/&,1,&,5/')\n64,2,65,6\n" "in.csv:66: the columns have different times"
refuses 'time\tV(x)\nStep Information: 1\n0\t1\nStep Information: 2\n0\t2\n' "in.csv:4:" "one step"
refuses 'Index   time  v(a)\n-----\n0\t0\t1\nIndex   time  v(b)\n-----\n0\t0\t2\n' "second table"
refuses "$(head -n -1 "$samples/ngspice_rawfile.txt")" "ends amid a point"
refuses '\x01\x02\0\xff' "not text"
exits 2 inspect missing.csv
exits 2 inspect .

# Values alone need the time between rows.
printf '%s\n' 3.0,2.9 3.4,3.3 3.0,2.9 >values.csv
exits 2 inspect values.csv
says scene.capture.sample_interval --sample-interval
exits 0 inspect values.csv --sample-interval 5ns
holds said '.end_s == 1e-8 and .columns[0].max == 3.4'
exits 2 inspect values.csv --sample-interval 0
printf '%s\n' 1,2.9 2,3.3 2.5,2.9 >rising.csv
exits 2 inspect rising.csv
says "whether that is time or volts" --sample-interval
printf '%s\n' 0,2.9 0.001,3.3 >slow.csv
exits 0 inspect slow.csv
holds said '.notes[0] | contains("sample_interval")'
