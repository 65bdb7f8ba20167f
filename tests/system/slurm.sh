#!/bin/sh
# Starts a one-node Slurm on loopback in a scratch folder, runs the example on it in parts, and stops it.
set -u

# Slurm listens on the address of the machine's name, so the test gets a name of its own.
if [ "${1:-}" != --inside ]; then
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    exec $as_root unshare --uts env ESOX="$ESOX" sh "$0" --inside
fi
hostname localhost
PATH=$PATH:/usr/sbin
. tests/system/checks.sh
chmod 755 "$scratch"
daemons=
trap '[ -z "$daemons" ] || kill $daemons; wait; rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM

port=$((20000 + $$ % 5000 * 2))
export SLURM_CONF="$scratch/slurm.conf"
mkdir "$scratch/state" "$scratch/spool"
cat >"$SLURM_CONF" <<END
ClusterName=esox
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmctldPort=$port
SlurmdPort=$((port + 1))
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$scratch/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
ReturnToService=2
JobCompType=jobcomp/filetxt
JobCompLoc=$scratch/jobs.txt
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=16384 State=UNKNOWN
PartitionName=all Nodes=localhost Default=YES DefMemPerCPU=1024 State=UP
END

start() {
    "$@" >"$scratch/$1.log" 2>&1 &
    daemons="$! $daemons"
}

within_a_minute() {
    for _ in $(seq 300); do
        "$@" && return 0
        sleep 0.2
    done
    cat "$scratch"/slurm*.log
    return 1
}

node_is_idle() {
    [ "$(sinfo -h -o %t)" = idle ]
}

has_ended_jobs() {
    [ "$(grep -c "JobState=$1" "$scratch/jobs.txt")" = "$2" ]
}

run() {
    timeout 300 "$ESOX" run "$scratch/example/study.ini" drivers smap --no-figures "$@"
}

run_region() {
    timeout 300 "$ESOX" run "$scratch/example/coast.ini" --set 'study.stocks=Cod, Garfish' --no-figures "$@"
}

a_part_fails() {
    ! run -o "$scratch/cluster" --parts 3 --launcher "srun -n1 sh $scratch/flaky.sh" 2>"$scratch/told" &&
        grep 'part 2 of drivers' "$scratch/told"
}

it_reruns_alone() {
    run -o "$scratch/cluster" --parts 3 --launcher 'srun -n1' >"$scratch/told" &&
        [ "$(sed -n 's/^  \([^ ]*\) .*/\1/p' "$scratch/told" | xargs)" = "drivers.2 drivers" ]
}

# steps_meet SECONDS LAUNCHER: in an allocation for two of them, each part waits so long for the other to start.
steps_meet() {
    folder=$(mktemp -d "$scratch/meeting-XXXXXX")
    timeout 300 salloc -n2 -c4 --mem=8G "$ESOX" run "$scratch/example/study.ini" simplex --no-figures \
        -o "$folder/results" --parts 2 --launcher "$2 sh $scratch/meet.sh $folder $1" </dev/null
}

steps_queue() {
    ! steps_meet 3 "$1" >"$scratch/told" 2>&1 && grep 'ended with status 8' "$scratch/told"
}

cat >"$scratch/meet.sh" <<'END'
folder=$1 turns=$(($2 * 10))
shift 2
: >"$folder/here.$SLURM_STEP_ID"
until [ -e "$folder/here.0" ] && [ -e "$folder/here.1" ]; do
    [ $((turns -= 1)) -gt 0 ] || exit 8
    sleep 0.1
done
exec "$@"
END
cat >"$scratch/flaky.sh" <<END
case "\$*" in *'stage drivers'*'--part 2') exit 9 ;; esac
exec "\$@"
END
(umask 077 && head -c 128 /dev/urandom >"$scratch/munge.key")
start munged --foreground --force --socket="$scratch/munge.socket" --key-file="$scratch/munge.key" \
    --pid-file="$scratch/munge.pid" --seed-file="$scratch/munge.seed" --origin=127.0.0.1
within_a_minute test -S "$scratch/munge.socket" || exit 1
start slurmctld -D
start slurmd -D -N localhost
within_a_minute node_is_idle || exit 1

"$ESOX" init --example "$scratch/example" >/dev/null
check "the example runs locally" run -o "$scratch/local"
check "a part that fails on the cluster is named" a_part_fails
check "it reruns alone" it_reruns_alone
check "Slurm ran three parts of four stages" within_a_minute has_ended_jobs COMPLETED 12
check "the results are those of the local run" diff -rq -x Makefile -x options.csv "$scratch/local" "$scratch/cluster"
check "a region's stocks run locally" run_region -o "$scratch/region"
check "and on the cluster" run_region -o "$scratch/placed" --parts 2 --launcher 'srun -n1'
check "each stock was one job" within_a_minute has_ended_jobs COMPLETED 14
check "with the same results" diff -rq -x Makefile -x options.csv "$scratch/region" "$scratch/placed"
manual=$(sed -n "s/.*--launcher '\(srun [^']*\)'.*/\1/p" docs/installation.md)
check "under the manual's launcher, two steps overlap" steps_meet 60 "$manual"
check "without its memory option, one waits for the other" steps_queue "${manual% --mem*}"
summary
