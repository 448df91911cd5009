"""`python -m seismake.workflow FOLDER STAGE KEY` runs one job."""

import gc
import sys

if __name__ == "__main__":
    gc.set_threshold(200_000)  # the default spends a fifth of a short job looking for cycles among imports

    from seismake.workflow.launch.jobs import run_job

    sys.exit(run_job(*sys.argv[1:]))
