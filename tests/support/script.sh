# What test scripts share. It is sourced, and moves into an empty directory that goes at the end.
# CTest sets AFESIM (the program), BUILD (its build directory) and SANITIZED (ON or OFF).
# shellcheck shell=bash
set -euo pipefail
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export ROOT
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*" >&2
    if [[ -s said ]]; then
        cat said >&2
    fi
    exit 1
}

# needs TOOL...: a missing one skips the test, except in CI.
needs() {
    local tool
    for tool in "$@"; do
        if ! command -v "$tool" >/dev/null; then
            [[ ${CI:-} != true ]] || fail "$tool is missing"
            echo "$tool is missing"
            exit 77
        fi
    done
}

# exits STATUS ARGUMENT...: runs afesim, and keeps what it prints in the file `said`.
exits() {
    local wanted=$1 status=0
    shift
    "$AFESIM" "$@" >said 2>&1 || status=$?
    ((status == wanted)) || fail "afesim $* gave status $status, not $wanted"
}

# says TEXT...: the last run printed each of these.
says() {
    local text
    for text in "$@"; do
        grep -qF -- "$text" said || fail "'$text' was not printed"
    done
}

# same GOT WANTED
same() {
    [[ $1 == "$2" ]] || fail "got '$1', not '$2'"
}

# holds FILE FILTER: the file is one JSON value, and the jq filter gives a result for it, and none
# that is false or null. A missing member is null to jq, which is less than any number and unequal to
# anything. So each chain of members that the filter names, such as .image.digest, must be in the file.
holds() {
    local chains
    chains=$(sed -E 's/"([^"\\]|\\.)*"//g' <<<"$2" | grep -oE '(\.[a-z_][a-z0-9_]*)+' | xargs) || true
    jq -e --arg chains "$chains" '[paths | map(strings) | "." + join(".") + "."] | unique as $all
        | all($chains | splits(" ") | select(. != ""); . as $chain | any($all[]; contains($chain + ".")))' \
        "$1" >/dev/null || fail "$1 lacks one of these members: $chains"
    jq -e --slurp "length == 1 and ([.[0] | ($2)] | length > 0 and all)" "$1" >/dev/null ||
        fail "not true of $1: $2"
}

# differ FILE FILE: both exist, and are not the same.
differ() {
    local status=0
    cmp -s "$1" "$2" || status=$?
    ((status == 1)) || fail "$1 and $2 are the same, or one is missing"
}

# lacks FILE TEXT: the file exists, and does not hold that text.
lacks() {
    local status=0
    grep -qF -- "$2" "$1" || status=$?
    ((status == 1)) || fail "$1 is missing, or holds '$2'"
}

# codes CSV CHANNEL [LINE]: that channel's codes in one line, with spaces between.
codes() {
    awk -F, -v channel="$2" -v line="${3:-0}" '$1 == line && $3 == channel { print $4 }' "$1" | xargs
}

# needs_python MODULE...: sets PYTHON to an interpreter that has them. Debian's packages are for
# Debian's own, which need not come first in the path.
needs_python() {
    local IFS=,
    for PYTHON in python3 /usr/bin/python3; do
        if "$PYTHON" -c "import $*" 2>/dev/null; then
            return
        fi
    done
    needs "python3 with $*"
}

# first_example PAGE: its first block of YAML.
first_example() {
    awk '/^```/ { if (inside) exit; inside = /yaml/; next } inside' "$1"
}
