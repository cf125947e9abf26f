"""The sdof program that the wheel holds. It is a package apart, so that the command starts without loading pandas."""
import os
import signal
import subprocess
import sys


def executable() -> str:
    """The path of sdof. SDOF_ENGINE names another, such as one built in a checkout."""
    name = "sdof.exe" if sys.platform == "win32" else "sdof"
    return os.environ.get("SDOF_ENGINE") or os.path.join(os.path.dirname(__file__), "program", name)


def main() -> None:
    """The sdof command."""
    command = [executable(), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process. Ctrl-C reaches sdof too, and it is for sdof to decide how to end.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)
