"""Types a Markdown page's commands into a shell, and holds what they print to what the page shows.

An `sh` block has commands, and a `text` block after it what they print, where `...` stands for anything.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from unittest.mock import patch

from tests import forks
from tests.support import ROOT, free_port, lacking, run

# These are too slow to run as typed, or need the network. Each names the place that covers it.
COVERED_ELSEWHERE = {
    "make demo": "tests/browser/test_demo_pages.py",  # runs its recipe, `stopwise demo`
    "make test": ".ci/run",
    "python3 -m venv .venv": ".ci/run",  # by the Makefile, for the environment that these tests run in
    "source .venv/bin/activate": "tests/terminal.py",  # puts that environment on the PATH
    "pip install .": "tests/test_install.py",
}

_BLOCK = re.compile(r"^```sh\n([^`]*)```\n(?:\n```text\n([^`]*)```\n)?", re.MULTILINE)
_COMMAND = re.compile(r".*<<'END'\n(?:.*\n)*?END$|(?:.*\\\n)*.+", re.MULTILINE)
_STOPWISE = re.compile(r"(?:^|(?<=\$\())stopwise ([^|)]*)")
_PORT = ":8000"


def examples(text):
    """Each block's commands, with what it is shown to print."""
    rest = _BLOCK.sub("", text)
    assert not re.findall(r"^ *```.*|(?<=\n\n) {4}.*", rest, re.MULTILINE), "No test would run this block."
    return [
        ([re.sub(r"  +# .*", "", command) for command in _COMMAND.findall(commands)], shown)
        for commands, shown in _BLOCK.findall(text)
    ]


@contextmanager
def terminal(folder):
    """In a folder that has the sample plants, as a clone does."""
    (folder / "tests").mkdir()
    (folder / "tests/plants").symlink_to(ROOT / "tests/plants")
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    with chdir(folder), patch.dict(os.environ, path), ExitStack() as servers:
        yield Terminal(folder, servers)


class Terminal:
    """Bash runs everything but `stopwise` itself, which runs in this process or a fork, to save its imports."""

    def __init__(self, folder, servers):
        self._variables = folder / ".variables"
        self._servers = servers
        self._first_environment = dict(os.environ)
        self._port = free_port()
        self.printed = ""

    def here(self, text):
        """With the port that this terminal's server has."""
        return text.replace(_PORT, f":{self._port}")

    def follow(self, text):
        for commands, shown in examples(text):
            self.printed = "".join(self._type(self.here(command), shown) for command in commands)
            if shown:
                wanted, printed = self.here(shown), self.printed.rstrip("\n") + "\n"
                assert doctest.OutputChecker().check_output(wanted, printed, doctest.ELLIPSIS), (
                    f"{commands} printed:\n{printed}\nThe page shows:\n{wanted}"
                )

    def _type(self, command, shown):
        if command in COVERED_ELSEWHERE:
            return ""
        if command == "stopwise serve":
            return self._serve(lines=shown.count("\n") or 1)
        if not (call := _STOPWISE.search(command)):
            return self._bash(command, shown)
        result = run(*shlex.split(call[1]))
        assert result.returncode == 0, f"{command}\n{result.stderr}"
        printing = f"printf %s {shlex.quote(result.stdout)} "
        return self._bash(command.replace(call[0], printing), shown) + result.stderr

    def _serve(self, lines):
        """It takes up its terminal, so the reader goes on in a new one."""
        server = self._servers.enter_context(forks.command(["serve", "--processes=1", f"--port={self._port}"]))
        self._servers.callback(server.terminate)
        self._set(self._first_environment)
        return "".join(server.stdout.readline() for _ in range(lines))

    def _bash(self, command, shown):
        if "curl " in command and not shutil.which("curl"):
            lacking("curl is not on PATH.")
        refusals = "" if '"status":4' in shown else "--fail-with-body"
        script = [
            "set -o errexit -o pipefail -o allexport",
            f"curl() {{ command curl --disable --noproxy '*' --silent --show-error {refusals} \"$@\"; }}",
            command,
            f"env -0 > {shlex.quote(str(self._variables))}",
        ]
        result = subprocess.run(["bash", "-c", "\n".join(script)], capture_output=True, encoding="utf-8", timeout=120)
        assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
        self._set(dict(line.split("=", 1) for line in self._variables.read_text().split("\0") if line))
        return result.stdout + result.stderr

    @staticmethod
    def _set(variables):
        os.environ.clear()
        os.environ.update(variables)
