"""A command or a job loads only what it needs. Other tests cannot see that, since their process has loaded all."""

import ast
import re
import sys
from functools import cache
from importlib import import_module

import pytest
from alembic.script import ScriptDirectory

from app.cli import _MODULES
from app.core import migrate
from app.core.tables import Base
from app.tasks import TASKS
from tests.support import ROOT, run, run_process

COMMANDS = [f"app.cli.{module}" for module in _MODULES]
HOMES = {mapper.local_table: mapper.class_.__module__ for mapper in Base.registry.mappers}


@cache
def imported_by(name):
    path = ROOT / name.replace(".", "/")
    file = next((one for one in (path / "__init__.py", path.with_suffix(".py")) if one.exists()), None)
    imports = [node for node in ast.parse(file.read_bytes()).body if isinstance(node, ast.ImportFrom)] if file else []
    return {name.rpartition(".")[0]} | {f"{node.module}.{one.name}" for node in imports for one in node.names}


def loaded_with(*entries):
    loaded = set(entries)
    while more := {name for one in loaded for name in imported_by(one) if name.startswith("app")} - loaded:
        loaded |= more
    return loaded


@pytest.mark.parametrize("entry", [*COMMANDS, *sorted({task.prepare.__module__ for task in TASKS.values()})])
def test_every_table_is_loaded_with_those_that_it_refers_to(entry):
    """Or SQLAlchemy fails at the first write."""
    loaded = loaded_with(entry)
    needed = {HOMES[key.column.table] for table, home in HOMES.items() if home in loaded for key in table.foreign_keys}
    assert needed - loaded == set()


def test_light_command_loads_nothing_heavy():
    run("token", "list")
    command = [sys.executable, "-X", "importtime", "-c", "from app.cli import main; main()"]
    result = run_process("token", "list", command=command)
    assert result.stdout == "There are no tokens.\n"
    assert {"sqlalchemy"} == set(re.findall(r"\| +(sqlalchemy|alembic|fastapi|numpy)\n", result.stderr))


def test_every_command_is_known_by_its_module():
    for module, names in zip(map(import_module, COMMANDS), _MODULES.values(), strict=True):
        commands = (one.name or one.callback.__name__.replace("_", "-") for one in module.commands.registered_commands)
        assert {*commands, *(group.name for group in module.commands.registered_groups)} == set(names)
    assert "Did you mean 'recompute'" in run("recomput").stderr


def test_migrations_are_named_after_their_revisions():
    scripts = ScriptDirectory(ROOT / "migrations").walk_revisions()
    assert migrate._revisions() == [script.revision for script in scripts]
