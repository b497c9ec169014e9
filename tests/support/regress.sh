# What the tests of `regress` share. It is sourced after script.sh.
# shellcheck shell=bash

# tiny FILE [LINE...]: a scenario of 2 lines x 2 channels x 4 pixels. Its codes are 160 for black,
# plus 4096 / 1.4 V x the signal.
tiny() {
    local file=$1
    shift
    mkdir -p "$(dirname -- "$file")"
    printf '%s\n' 'ideal: true' 'afe: {part: vsp5000}' 'sensor: {line: {active: 4}}' \
        'scene: {levels: [350mV]}' 'run: {lines: 2}' "$@" >"$file"
}

# endless FILE: a scenario that takes hours.
endless() {
    echo '{afe: {part: vsp5000}, scene: {levels: [350mV]}, run: {lines: 10000000}}' >"$1"
}

# await COMMAND...: waits until it succeeds.
await() {
    local _
    for _ in $(seq 1200); do
        if "$@" >/dev/null 2>&1; then
            return
        fi
        sleep 0.1
    done
    fail "waited in vain for: $*"
}

# in_background ARGUMENT...: starts afesim so that SIGINT reaches it, and sets `started`.
in_background() {
    env --default-signal=INT "$AFESIM" "$@" >said 2>&1 &
    started=$!
}

# ends_with STATUS: waits for it.
ends_with() {
    local status=0
    wait "$started" 2>/dev/null || status=$?
    started=
    same "$status" "$1"
}

stop_background() {
    if [[ -n ${started:-} ]]; then
        kill -KILL "$started" 2>/dev/null || true
    fi
}

# verdicts DIRECTORY: a regression's cases, without what depends on where and when they ran.
verdicts() {
    jq -S '[.cases[] | del(.seconds, .resumed)]' "$1/result.json"
}
