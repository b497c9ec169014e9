# What the tests of verdicts share.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"
needs jq

# small PART [SENSOR]: writes s.yaml, a short scan of a chart whose codes stay off the rails.
small() {
    local registers=
    case $1 in
    vsp32*) registers='offset_red: 560, offset_green: 560, offset_blue: 560' ;;
    vsp561*) registers='ofdac_1: 16, ofdac_2: 16, ofdac_3: 16, ofdac_4: 16' ;;
    esac
    cat >s.yaml <<END
afe: {part: $1, registers: {$registers}}
sensor:
  preset: ${2:-null}
  line: {dummy: 8, black: 16, transition: 2, active: 16, trailing: 4}
scene: {pattern: chart, white: 600mV}
run: {lines: 3}
END
}

# judged STATUS COMMAND [SETTING...]: runs s.yaml, with its result in r.json. A setting may also be an
# option, as in --fault=shd_dead.
judged() {
    local status=$1 command=$2 word words=()
    for word in "${@:3}"; do
        [[ $word == --* ]] || word=--set=$word
        words+=("$word")
    done
    exits "$status" "$command" s.yaml --result r.json "${words[@]}"
}

# broke RULE...: the last run broke these, and no other.
broke() {
    same "$(jq -r '[.violations[].rule] | sort | join(" ")' r.json)" "$*"
}

# breaks RULE [SETTING...]: `run` and `golden` both fail by that rule, and say how to declare it.
breaks() {
    local command
    for command in golden run; do
        judged 1 "$command" "${@:2}"
        holds r.json "any(.violations[]; .rule == \"$1\" and .expected == false)"
        says "list $1 under expect.violations"
    done
}

# sound [SETTING...]: the run passes, with no rule broken.
sound() {
    judged 0 run "$@"
    holds r.json '.violations == []'
}

# unchecked TEXT and noted TEXT: the result has such a sentence, and the terminal too.
unchecked() {
    holds r.json "any(.unchecked[]; contains(\"$1\"))"
    grep -F 'unchecked: ' said | grep -qF -- "$1" || fail "'$1' was not printed as unchecked"
}

noted() {
    holds r.json "any(.notes[]; contains(\"$1\"))"
    grep -F 'note: ' said | grep -qF -- "$1" || fail "'$1' was not printed as a note"
}
