"""Slurm's variables, which Snakemake's plugins remove where they are still needed."""

import json
import os
import sys
from collections.abc import Mapping

_SAVED = "SHIPWIND_SLURM_VARIABLES"
_FINDING_THE_CLUSTER = ("SLURM_CONF", "SLURM_CONF_SERVER", "SLURM_CLUSTERS", "SLURM_JWT")


def carry_job_variables() -> None:
    """Called by both of the Snakemakes in a queued job.

    The outer one starts the inner without SLURM_CONF, which srun needs, and without the node list,
    which mpirun needs. So the outer saves them under another name, and the inner puts them back.
    """
    job = os.environ.get("SLURM_JOB_ID")
    saved = json.loads(os.environ.pop(_SAVED, "{}"))
    if job and saved.get("SLURM_JOB_ID") == job:
        os.environ.update(saved)
    elif job:
        ours = {name: value for name, value in os.environ.items() if name.startswith("SLURM_")}
        os.environ[_SAVED] = json.dumps(ours)


def cluster_variables() -> dict[str, str]:
    """Those by which Slurm's commands find their cluster."""
    return {name: os.environ[name] for name in _FINDING_THE_CLUSTER if name in os.environ}


def outside_allocation(environment: Mapping[str, str]) -> dict[str, str]:
    """As on a login node. In an allocation, the Slurm plugin would also drop SLURM_CONF."""
    if "SLURM_JOB_ID" not in environment:
        return dict(environment)
    return {
        name: value
        for name, value in environment.items()
        if name in _FINDING_THE_CLUSTER or not name.startswith(("SLURM_", "PMIX_", "PMI_"))
    }


def usable_cores() -> int:
    """Not every Slurm confines a job to the cores that it was given."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(cores, _count("SLURM_CPUS_ON_NODE") or cores)


def idle_nodes() -> int:
    """The other nodes of this allocation, which a local run does not use."""
    return max(0, _count("SLURM_JOB_NUM_NODES") - 1)


def _count(variable: str) -> int:
    value = os.environ.get(variable, "")
    return int(value) if value.isdecimal() else 0
