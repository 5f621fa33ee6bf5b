# The hosts of the local Slurm. Sourced by local-slurm.sh, which defines STATE and our_pid.
# shellcheck shell=bash

# --- Two nodes: a controller and two compute nodes, each in namespaces of its own.

# From the range that is set aside for tests of networks. The hosts have no route to any other.
SUBNET=198.18.213
HOSTS=(head node1 node2)
LINK=shipwind0

address_of() {
    case $1 in
    head) echo "$SUBNET.1" ;;
    login) echo "$SUBNET.2" ;;
    *) echo "$SUBNET.1${1#node}" ;;
    esac
}

on_host() { nsenter --target "$(our_pid "$1")" --net --uts --mount --root --wd "${@:2}"; }

# A sleeping process holds the namespaces, so that they and their links end with it.
make_host() {
    # shellcheck disable=SC2016
    setsid --fork unshare --net --uts --mount bash -ec '
        cd /
        hostname "$1"
        mount --bind "$0/hosts" /etc/hosts
        mount -t tmpfs tmpfs /dev/shm
        mount -t tmpfs tmpfs "$0/spool"
        ip link set lo up
        echo $$ >"$0/$1.pid"
        exec -a "$0/$1" sleep infinity' "$STATE" "$1" </dev/null &>"$STATE/$1.log"
    wait_until our_pid "$1" >/dev/null || fail "could not make the namespaces of $1."
}

# The bridge is the controller's, out of reach of this machine's firewall.
plug_in() {
    local host=$1 link=$2 there=("${@:3}")
    "${there[@]}" ip link add "$link" type veth peer name "to-$host" netns "$(our_pid head)"
    "${there[@]}" ip address add "$(address_of "$host")/24" dev "$link"
    "${there[@]}" ip link set "$link" up
    on_host head ip link set "to-$host" master switch up
}

make_hosts() {
    local host
    unshare --net --uts --mount true 2>/dev/null ||
        fail "this machine allows no namespaces, which two nodes need. Start one node."
    ! grep -qv '^default\|^$' <<<"$(ip -4 route show match "$SUBNET.0/24")" ||
        fail "this machine has a route to $SUBNET.0/24, which the two nodes would use."
    echo "127.0.0.1 localhost" >"$STATE/hosts"
    for host in "${HOSTS[@]}"; do echo "$(address_of "$host") $host"; done >>"$STATE/hosts"
    echo "$(address_of login) $(hostname)" >>"$STATE/hosts"
    # Should the hosts be killed, what is meant for them must not leave by the default route.
    ip route add unreachable "$SUBNET.0/24" metric 9999
    for host in "${HOSTS[@]}"; do make_host "$host"; done
    on_host head ip link add switch type bridge
    on_host head ip address add "$(address_of head)/24" dev switch
    on_host head ip link set switch up
    plug_in login "$LINK"
    for host in node1 node2; do plug_in "$host" eth0 on_host "$host"; done
}

remove_hosts() {
    local host pid process
    [[ -f $STATE/hosts ]] || return 0
    ip link delete "$LINK" 2>/dev/null || true
    for host in "${HOSTS[@]}"; do
        pid=$(our_pid "$host") || continue
        [[ ! /proc/$pid/ns/net -ef /proc/$$/ns/net ]] || continue
        for process in /proc/[0-9]*; do
            [[ $process/ns/net -ef /proc/$pid/ns/net && $process != "/proc/$pid" ]] || continue
            kill -KILL "${process#/proc/}" 2>/dev/null || true
        done
        kill -KILL "$pid"
    done
    ip route delete unreachable "$SUBNET.0/24" metric 9999 2>/dev/null || true
}

# --- One node: this machine, on loopback.

# Slurm listens on the address of the host's name, whatever NodeAddr says, and calls srun back on
# 127.0.0.1. Debian's usual 127.0.1.1 would leave every srun hanging.
name_host_as_loopback() {
    local host hosts
    host=$(hostname)
    [[ $(host_address) != 127.0.0.1 ]] || return 0
    say "adding '127.0.0.1 $host' to /etc/hosts until the local Slurm is stopped"
    hosts=$(</etc/hosts)
    # Written in place, since a container mounts this file.
    printf '%s\n' "127.0.0.1 $host $SIGNATURE" "$hosts" >/etc/hosts
    [[ $(host_address) == 127.0.0.1 ]] ||
        fail "$host resolves to $(host_address). Make it resolve to 127.0.0.1, and start again."
}

host_address() { getent ahostsv4 "$(hostname)" | awk 'NR == 1 {print $1}'; }

restore_hosts() {
    local hosts
    grep -qF "$SIGNATURE" /etc/hosts || return 0
    hosts=$(grep -vF "$SIGNATURE" /etc/hosts) || true
    printf '%s\n' "$hosts" >/etc/hosts
}
