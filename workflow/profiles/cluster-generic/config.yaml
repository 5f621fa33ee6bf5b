# PBS Professional and OpenPBS, through Snakemake's generic plugin.
# UNTESTED on a real PBS: copy this folder, and check the commands against your site's manual.
# Add the queue (-q) and account (-A) to the submit command.
executor: cluster-generic
jobs: 100
retries: 2
latency-wait: 60
# The first chunk runs the serial steps, and so has the memory for the whole mesh.
cluster-generic-submit-cmd: >-
  qsub -V -j oe -o logs
  -l select=1:ncpus=1:mpiprocs=1:mem={resources.mem_mb}mb$([ {resources.tasks} = 1 ] ||
  echo +$(({resources.tasks} - 1)):ncpus=1:mpiprocs=1:mem={resources.mem_mb_per_cpu}mb)
  -l walltime=$(({resources.runtime} * 60))
cluster-generic-cancel-cmd: qdel
# Without a status command, a job that the scheduler kills is waited for until you press Ctrl-C.
# cluster-generic-status-cmd: a script that prints running, success or failed for a job's id
