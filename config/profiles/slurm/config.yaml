# seismake run STUDY.yaml --profile slurm
# `seismake init slurm` copies this to profiles/slurm, where it is found first. Keys are Snakemake's flags.
executor: slurm
jobs: 64                # in the queue at once
local-cores: 2          # for the small steps, which stay on the login node
retries: 2              # the second try asks for twice the memory and time, and the third for three times
latency-wait: 60        # seconds for a file to show on a shared file system
slurm-init-seconds-before-status-checks: 10

# Without these, jobs go to the default partition, under the account that you last used.
# default-resources:
#   slurm_partition: compute
#   slurm_account: my_project
