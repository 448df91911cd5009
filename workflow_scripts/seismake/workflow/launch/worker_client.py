"""Hand a job to the process that `workers` keeps ready: `python -I -S worker_client.py FOLDER STAGE KEY`.

Every job waits for this script to start, so it does without `site`, the package and even `socket`.
"""

import _socket
import posix
import sys

_KILLED = 137


def _hand_over(folder: str, stage: str, key: str) -> int:
    """Returns the job's exit status. The job writes to this process's output, and ends if this does."""
    line = _socket.socket(_socket.AF_UNIX)
    line.connect(f"{folder}/{stage}")
    request = b" ".join([key.encode(), posix.environ.get(b"SEISMAKE_THREADS", b"1")])
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in (1, 2))
    line.sendmsg([request], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
    status = line.recv(1)
    return status[0] if status else _KILLED


if __name__ == "__main__":
    sys.exit(_hand_over(*sys.argv[1:]))
