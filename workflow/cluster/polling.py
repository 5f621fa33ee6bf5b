"""Keeps Snakemake's Slurm plugin from waiting for ever.

The plugin (2.8) backs off to a poll every 180 s, and takes a job that it finds no more for a
running one, so a job that ends and is forgotten between two polls is never done. When a poll
fails, it forgets every job instead.
"""

import asyncio
from collections.abc import AsyncIterator, Callable
from pathlib import Path
from typing import Any

from .slurm import listed_jobs

LONGEST_PAUSE_S = 30
_OTHER_CLUSTER = ("cluster", "clusters", "slurm_cluster")


class JobWatch:
    """Wraps the status check of a running executor. Jobs are Snakemake's SubmittedJobInfo."""

    def __init__(self, executor: Any) -> None:
        self._executor = executor
        self._plugins_check = executor.check_active_jobs
        self._reported: set[str] = set()
        self._missed_once: set[str] = set()

    def install(self) -> None:
        for name in ("report_job_success", "report_job_error"):
            setattr(self._executor, name, self._noting(getattr(self._executor, name)))
        self._executor.check_active_jobs = self._check

    def _noting(self, report: Callable[..., None]) -> Callable[..., None]:
        def noted(job_info: Any, *arguments: Any, **options: Any) -> None:
            self._reported.add(job_info.external_jobid)
            report(job_info, *arguments, **options)

        return noted

    async def _check(self, jobs: list[Any]) -> AsyncIterator[Any]:
        executor = self._executor
        self._reported.clear()
        async for _ in self._plugins_check(jobs):
            pass
        longest = max(
            LONGEST_PAUSE_S, executor.workflow.executor_settings.init_seconds_before_status_checks
        )
        pause = executor.next_seconds_between_status_checks
        executor.next_seconds_between_status_checks = min(pause, longest)
        undecided = [job for job in jobs if job.external_jobid not in self._reported]
        missing = await asyncio.to_thread(self._missing, undecided)
        # The second poll gives the accounts and the shared folder time to catch up.
        gone, self._missed_once = missing & self._missed_once, missing
        for job in undecided:
            if job.external_jobid not in gone:
                yield job
            elif all(Path(output).exists() for output in job.job.output):
                executor.report_job_success(job)
            else:
                message = f"Slurm job {job.external_jobid} has left the queue unfinished. "
                executor.report_job_error(job, msg=message)

    def _missing(self, jobs: list[Any]) -> set[str]:
        here = {
            job.external_jobid
            for job in jobs
            if not any(job.job.resources.get(name) for name in _OTHER_CLUSTER)
        }
        listed = listed_jobs(self._executor.run_uuid) if here else None
        return set() if listed is None else here - listed
