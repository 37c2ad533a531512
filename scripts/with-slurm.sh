#!/usr/bin/env bash
# Runs a command beside a one-node Slurm of its own, which listens on 127.0.0.1 only and ends with the command:
#   bash scripts/with-slurm.sh COMMAND…
# It needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2. It touches nothing in /etc.
set -euo pipefail
PATH=$PATH:/usr/sbin

fail() {
  echo "with-slurm: $*" >&2
  exit 1
}

(($#)) || fail 'name the command to run'
((EUID == 0)) || fail 'slurmd has to run as root'
for program in munged mungekey slurmctld slurmd sbatch ss; do
  command -v "$program" >/dev/null || fail "$program is missing: apt-get install slurmctld slurmd slurm-client munge iproute2"
done

# The daemons bind to the address of the host's name, so where that is not 127.0.0.1 they get another name.
host=$(hostname -s)
if [[ $(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') != 127.0.0.1 ]]; then
  [[ $host != localhost ]] || fail 'localhost is not 127.0.0.1'
  exec unshare --uts bash -c 'hostname localhost && exec bash "$@"' bash "$0" "$@"
fi

home=$(mktemp -d /tmp/svag-slurm.XXXXXX)
chmod 755 "$home"
export SLURM_CONF=$home/slurm.conf
daemons=()

stop() {
  if ((${#daemons[@]} == 3)); then
    timeout 10 scancel --user=root 2>/dev/null || true
    for _ in {1..50}; do [[ -n $(timeout 2 squeue --noheader 2>/dev/null) ]] && sleep 0.2 || break; done
  fi
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop EXIT

wait_for() {
  for _ in {1..150}; do
    "$@" && return
    sleep 0.2
  done
  tail -n 20 "$home"/*.log >&2
  fail "gave up waiting for: $*"
}

port=16817
while [[ -n $(ss -Htan "sport = :$port or sport = :$((port + 1))") ]]; do port=$((port + 2)); done

cat >"$SLURM_CONF" <<CONF
ClusterName=svag
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
SlurmUser=root
MaxArraySize=101
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
# A requeued job waits until its old credential has expired, two minutes by default.
AuthInfo=socket=$home/munge.socket,cred_expire=5
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=main Nodes=$host Default=YES State=UP
PartitionName=other Nodes=$host State=UP
CONF
mkdir "$home/state" "$home/spool"

mungekey --create --keyfile="$home/munge.key"
munged --foreground --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munged.pid" \
  --seed-file="$home/munge.seed" >"$home/munged.log" 2>&1 &
daemons+=($!)
wait_for test -S "$home/munge.socket"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$home/slurmd.log" 2>&1 &
daemons+=($!)

is_idle() { [[ $(sinfo --noheader --partition=main --format=%t 2>/dev/null) == idle ]]; }
wait_for is_idle

addresses=$(ss -Hltn "sport = :$port or sport = :$((port + 1))" | awk '{ print $4 }' | sort | xargs)
[[ $addresses == "127.0.0.1:$port 127.0.0.1:$((port + 1))" ]] || fail "Slurm listens on: $addresses"

"$@"
