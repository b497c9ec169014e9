# A Slurm cluster of two nodes on 127.0.0.1, with its own key, ports and directory. It is sourced
# after script.sh and regress.sh, and the test calls stop_cluster as it ends.
# shellcheck shell=bash
PATH=$PATH:/usr/sbin
needs munged slurmctld slurmd sbatch squeue scancel scontrol sinfo ss
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}"
cluster=$PWD/cluster
export SLURM_CONF=$cluster/slurm.conf
daemons=()

# Three in a row, below those that the kernel hands out.
free_ports() {
    local port
    while :; do
        port=$((20000 + RANDOM % 10000))
        [[ -n $(ss -Htan "sport >= :$port and sport <= :$((port + 2))") ]] || break
    done
    echo "$port"
}

write_cluster_config() {
    local port user
    port=$(free_ports)
    user=$(id -un)
    cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$port
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$cluster/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/%n
SlurmctldPidFile=$cluster/controller.pid
SlurmdPidFile=$cluster/%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=4
NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 1)) CPUs=1
NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 2)) CPUs=1
PartitionName=usual Nodes=one,two Default=YES
PartitionName=night Nodes=one,two
END
}

daemon() {
    "$@" >>"$cluster/log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
}

is_idle() {
    [[ $(sinfo --noheader --partition usual --format '%D %T') == '2 idle' ]]
}

start_cluster() {
    mkdir -p "$cluster"/{state,one,two}
    write_cluster_config
    chmod 711 "$PWD" # munged wants its socket within everybody's reach
    (umask 077 && head -c 128 /dev/urandom >"$cluster/munge.key")
    daemon munged --foreground --socket "$cluster/munge.socket" --key-file "$cluster/munge.key" \
        --pid-file "$cluster/munge.pid" --seed-file "$cluster/munge.seed"
    await test -S "$cluster/munge.socket"
    daemon slurmctld -D
    daemon slurmd -D -N one
    daemon slurmd -D -N two
    await is_idle
}

is_queue_empty() {
    local queue
    queue=$(squeue --noheader) && [[ -z $queue ]]
}

# Jobs first, because they would outlive the daemons.
stop_cluster() {
    if ((${#daemons[@]})) && timeout 10 scancel --user "$(id -u)"; then
        for _ in $(seq 100); do
            if is_queue_empty; then
                break
            fi
            sleep 0.1
        done
    fi
    local id
    for id in "${daemons[@]}"; do
        kill "$id" 2>/dev/null || true
        wait "$id" 2>/dev/null || true
    done
}
