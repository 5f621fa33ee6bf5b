# Slurm, through Snakemake's own plugin. Partition and account belong in the site file.
executor: slurm
jobs: 100
# A retry carries on from the last checkpoint, with more ranks, memory and time.
retries: 2
latency-wait: 60
# squeue also works without an accounting database.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 5
