"""Generated requests, sound and unsound, get no 500 and no reply outside the API's own description."""

import subprocess
import sys

from tests.support import days_ago, run_process, serving

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
# Collecting garbage would take a fifth of its time.
SCHEMATHESIS = "import gc; gc.set_threshold(500_000); from schemathesis.cli import schemathesis; schemathesis()"
# Without these, hardly a request would name a record that exists. No token has the id 2, so the caller's survives.
KNOWN = """
[[operations]]
include-path-regex = "/tokens/"
parameters = { "path.id" = 2 }

[[operations]]
include-method = "GET"
parameters = { "path.unit" = "U", "path.package" = "A", "path.component" = "A", "path.id" = 1 }
"""


def test_no_fault_and_no_reply_outside_the_schema(api, client, database, port, tmp_path):
    """Each database gets requests of its own."""
    seed = f"--seed={1 if database.file else 2}"
    (tmp_path / "schemathesis.toml").write_text(KNOWN)
    with serving("serve", port=port, stderr=subprocess.DEVNULL) as server:
        api.unit()
        api.job("A", last_done=days_ago(90))
        api.call(
            "PUT", f"plans/{api.add('plans', unit='U', hours=4)['id']}/work", json={"packages": [{"package": "A"}]}
        )
        result = run_process(
            *("run", f"{server.address}/openapi.json", f"--checks={CHECKS}", "--phases=fuzzing", "--max-examples=2"),
            *(seed, "--generation-database=none", f"--header=Authorization: {client.headers['Authorization']}"),
            command=[sys.executable, "-c", SCHEMATHESIS],
            cwd=tmp_path,
        )
        assert result.returncode == 0, result.stdout
        assert api.get("me")["role"] == "admin"
