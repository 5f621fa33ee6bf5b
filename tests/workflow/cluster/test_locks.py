"""Locks on a file system without flock, which is played by a flock that fails."""

import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from shipwind.workflow.cluster import locks

LEASE_S = 1.5
NODE = f"""
import errno, fcntl, os, socket, sys, time
from pathlib import Path
def flock(*_):
    if not os.environ.get("{locks.LEASES_VARIABLE}"):
        raise OSError(errno.ENOSYS, "no flock")
fcntl.flock, socket.gethostname = flock, lambda: sys.argv[1]
from shipwind.workflow.cluster import locks
locks.LEASE_S = {LEASE_S}
with locks.held(Path(".lock"), wait=sys.argv[2] == "wait"):
    print("held", flush=True)
    sys.stdin.read()
"""


@contextmanager
def holder(node, folder, mode="wait"):
    command, pipe = [sys.executable, "-c", NODE, node, mode], subprocess.PIPE
    with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize("flock", ["missing", "local to each node"])
def test_a_lock_excludes_another_node_until_its_holder_is_killed(tmp_path, monkeypatch, flock):
    if flock != "missing":
        monkeypatch.setenv(locks.LEASES_VARIABLE, "1")
    with holder("node1", tmp_path) as first:
        assert first.stdout.readline() == b"held\n"
        assert locks.is_locked(tmp_path / ".lock")
        with holder("node2", tmp_path, "try") as second:
            assert b"Timeout" in second.communicate(timeout=60)[1]
    with holder("node2", tmp_path) as retry:
        assert retry.communicate(timeout=60)[0] == b"held\n"
    assert not locks.is_locked(tmp_path / ".lock")


def test_a_run_killed_on_another_login_node_does_not_keep_its_folder(tmp_path):
    with holder("login1", tmp_path) as first:
        assert first.stdout.readline() == b"held\n"
    time.sleep(LEASE_S)
    with holder("login2", tmp_path, "try") as second:
        assert second.communicate(timeout=60)[0] == b"held\n"
