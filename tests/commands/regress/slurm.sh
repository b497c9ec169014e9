#!/usr/bin/env bash
# A real Slurm gives the results that this machine does, also after a job is killed.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../../support/script.sh"
# shellcheck source=tests/support/regress.sh
source "$ROOT/tests/support/regress.sh"
# shellcheck source=tests/support/cluster.sh
source "$ROOT/tests/support/cluster.sh"
needs jq
trap 'stop_background; stop_cluster; rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM HUP
start_cluster

# Nothing of ours may listen beyond this machine.
for id in "${daemons[@]}"; do
    ss -Htlnp | grep -F "pid=$id," || true
done | awk '{ print $4 }' | cut -d : -f 1 >addresses
same "$(xargs <addresses)" '127.0.0.1 127.0.0.1 127.0.0.1'

# new_tasks FORMAT: of each task that Slurm has had since the last call.
new_tasks() {
    squeue --noheader --array --states=all --format "%i $1" | sort >all
    touch seen
    awk 'FILENAME == "seen" { old[$1]; next } !($1 in old)' seen all | cut -d ' ' -f 2- | sort | xargs
    mv all seen
}

# shellcheck disable=SC2016 # it must stay text
odd='a %j "$(touch hit)" '\''`touch hit`;\.'
tiny s/a.yaml 'timing: {pixel_clock: {between: [10MHz, 30MHz]}}'
tiny s/b.yaml
tiny "s/c$odd.yaml" 'asic: {registers: {latency: 3}}'
options=(s --seeds 3 --set "description=$odd" --set ideal=false)
exits 1 regress "${options[@]}" -o local
verdicts local >local.json

# Nine jobs in twos are five tasks, of which an array takes four. The trace is one more.
exits 1 regress "${options[@]}" --slurm --batch 2 --partition night --time 7 -o "$odd"
verdicts "$odd" | diff local.json -
same "$(new_tasks '%K:%P:%l')" '0:night:7:00 0:night:7:00 0:night:7:00 1:night:7:00 2:night:7:00 3:night:7:00'
same "$(squeue --noheader --states=all --format %N | sort -u | xargs)" 'one two'
[[ -s $odd/$(jq -r '.groups[0].trace' "$odd/result.json") ]] || fail "there is no trace"
[[ -z $(find . -name hit) ]] || fail "a name was run"

# Now that they are known to be short, they share one task.
SQUEUE_PARTITION=night exits 0 regress "${options[@]}" --name a.yaml,b.yaml --slurm -o "$odd"
same "$(new_tasks '%K:%P')" 0:usual

sweep=(sweep s/b.yaml --set timing.pixel_clock=30MHz --vary timing.shift.shd=-1ns:1ns:1ns)
exits 0 "${sweep[@]}" -o swept_here
exits 0 "${sweep[@]}" --slurm --batch 2 -o swept_there
cmp swept_here/sweep.csv swept_there/sweep.csv
same "$(new_tasks %K)" '0 1'

is_stuck() {
    [[ $(squeue --noheader --array --format '%K %T') == '1 RUNNING' ]]
}

# stuck DIRECTORY: a regression of which only the task with b.yaml is left.
stuck() {
    endless s/b.yaml
    in_background regress "${options[@]}" --slurm --batch 3 -o "$1"
    await is_stuck
}

stuck killed
scancel --signal KILL --full "$(squeue --noheader --array --format %i)"
ends_with 1
says '3 x lost: its Slurm task ended as'
holds killed/result.json '.counts | .pass == 3 and .fail == 3 and .lost == 3'
tiny s/b.yaml
exits 1 regress "${options[@]}" --slurm --batch 3 --resume -o killed
says '6 kept'
verdicts killed | diff local.json -

stuck interrupted
kill -INT "$started"
ends_with 130
await is_queue_empty
holds interrupted/result.json '.status == "incomplete"'

# The array outlives a kill -9, and the next run ends it.
stuck orphaned
kill -KILL "$started"
ends_with 137
tiny s/b.yaml
exits 1 regress "${options[@]}" --slurm --batch 3 --resume -o orphaned
verdicts orphaned | diff local.json -
await is_queue_empty

exits 3 regress s --slurm --partition none -o refused
says 'sbatch failed' 'nvalid partition'
PATH=/nowhere exits 3 regress s --slurm -o refused
says 'scontrol cannot be run'
exits 2 task s/a.yaml
says 'expected a task'
