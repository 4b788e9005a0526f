"""The `chasegen` command."""

import os
import signal
import sys
import sysconfig

from ._native import run_command


def main() -> int:
    """Runs the command with the process's arguments, and returns its exit status."""
    # Python's own handler would wait until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Tools from PyPI are found even if this environment has not been activated.
    os.environ.setdefault("CHASEGEN_PYTHON", sys.executable)
    folders = [os.environ.get("PATH", os.defpath), sysconfig.get_path("scripts")]
    os.environ["PATH"] = os.pathsep.join(filter(None, folders))
    return run_command(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
