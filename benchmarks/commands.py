"""The `stopwise` command in a process of its own, with its time and memory."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

STOPWISE = str(Path(sys.executable).with_name("stopwise"))


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    failed: bool


def stopwise(url: str, *arguments: str) -> Run:
    """A process's peak memory starts at that of its parent, so it is started by a small one."""
    launcher = (
        "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:], stdout=sys.stderr); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(code)"
    )
    command = [sys.executable, "-S", "-c", launcher, STOPWISE, *arguments]
    start = time.perf_counter()
    result = subprocess.run(command, env=environment(url), capture_output=True, text=True)
    peak = int(result.stdout) * (1 if sys.platform == "darwin" else 1024)
    return Run(time.perf_counter() - start, peak / 1e6, result.stderr, result.returncode != 0)


def environment(url: str) -> dict[str, str]:
    return os.environ | {"STOPWISE_DATABASE_URL": url}
