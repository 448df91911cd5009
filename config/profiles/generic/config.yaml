# For PBS, Torque, SGE and LSF: seismake run STUDY.yaml --profile generic
# `seismake init generic` copies this to profiles/generic, where it is found first. Keys are Snakemake's flags.
executor: cluster-generic
jobs: 64                # in the queue at once
local-cores: 2          # for the small steps, which stay on the login node
retries: 2              # the second try asks for twice the memory and time, and the third for three times
latency-wait: 60        # seconds for a file to show on a shared file system

# The scheduler is told from the commands that are here; --scheduler pbs, torque, sge or lsf names it.
# Words after -- go to qsub or bsub, as in: ... -- -q normal -P my_project
cluster-generic-submit-cmd: >-
  seismake-submit --threads {threads} --memory-mb {resources.mem_mb} --minutes {resources.runtime} --
cluster-generic-status-cmd: seismake-status
cluster-generic-cancel-cmd: seismake-cancel
