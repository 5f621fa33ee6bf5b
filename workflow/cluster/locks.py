"""Locks that a killed process does not keep, on file systems with and without flock.

The kernel frees a flock when its holder dies. Where there is none, or it does not reach other
nodes, a lease does the work: a file that its holder keeps touching, and that expires otherwise.
"""

import errno
import os
import signal
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock, SoftFileLease, Timeout

LEASES_VARIABLE = "SHIPWIND_LEASES"
"""Set where flock succeeds but binds one node alone, as on Lustre mounted with localflock."""
LEASE_S = 120.0
"""Twice the time for which NFS may show a file's old date."""

_NO_FLOCK = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)


@contextmanager
def held(lock_file: Path, *, wait: bool = True) -> Iterator[None]:
    """Without `wait`, raises filelock's Timeout if a living process holds the lock."""
    with ExitStack() as stack:
        has_flock = _take_flock(stack, lock_file, wait=wait)
        if not has_flock or os.environ.get(LEASES_VARIABLE):
            lease = SoftFileLease(
                _lease_file(lock_file),
                lease_duration=LEASE_S,
                heartbeat_interval=LEASE_S / 12,
                # Another process has taken over, so this one must stop writing.
                on_compromise=lambda _: os.kill(os.getpid(), signal.SIGTERM),
            )
            # A lease is taken over only once it has been watched for its whole length.
            patience = -1 if wait else 0 if _is_leased(lock_file) else 1.5 * LEASE_S
            stack.enter_context(lease.acquire(timeout=patience, poll_interval=LEASE_S / 120))
        yield


def is_locked(lock_file: Path) -> bool:
    """Whether a living process holds the lock."""
    return _is_leased(lock_file) or is_flocked(lock_file)


def is_flocked(lock_file: Path) -> bool:
    if not lock_file.exists():
        return False
    try:
        with ExitStack() as stack:
            _take_flock(stack, lock_file, wait=False)
    except Timeout:
        return True
    except PermissionError:
        pass
    return False


def _take_flock(stack: ExitStack, lock_file: Path, *, wait: bool) -> bool:
    """False if the file system has none."""
    # filelock's own fallback is a marker that outlives a holder killed on another node.
    lock = FileLock(lock_file, timeout=-1 if wait else 0, fallback_to_soft=False)
    try:
        stack.enter_context(lock)
    except OSError as error:
        if error.errno not in _NO_FLOCK:
            raise
        return False
    return True


def _lease_file(lock_file: Path) -> Path:
    return lock_file.with_name(f"{lock_file.name}.lease")


def _is_leased(lock_file: Path) -> bool:
    try:
        return time.time() - _lease_file(lock_file).stat().st_mtime < LEASE_S
    except FileNotFoundError:
        return False
