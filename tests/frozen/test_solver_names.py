"""Whatever a program could import from `solvers` or call there, it still can, and in the same way."""

import importlib
import inspect
import pkgutil
from pathlib import Path

import pytest

import solvers

FROZEN = Path(__file__).with_name("solver_names.txt")


def public_names():
    """Each with its parameters, or None if it is not called. A class comes with its methods and fields."""
    packages = [f"solvers.{one.name}" for one in pkgutil.iter_modules(solvers.__path__) if one.ispkg]
    found = {}
    for module in map(importlib.import_module, ["solvers", *packages]):
        for name in module.__all__:
            path, thing = f"{module.__name__}.{name}", getattr(module, name)
            found[path] = parameters(thing)
            if inspect.isclass(thing):
                found |= {f"{path}.{member}": parameters(getattr(thing, member, None)) for member in members(thing)}
    return found


def members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("solvers")]
    return {name for base in own for name in (*vars(base), *inspect.get_annotations(base)) if name[0] != "_"}


def parameters(thing):
    """Such as `["a", "b=", "*", "c"]`, where b has a default and c must be given by name."""
    if not (inspect.isfunction(thing) or inspect.ismethod(thing) or inspect.isclass(thing)):
        return None
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return None
    found = []
    for one in inspect.signature(thing).parameters.values():
        if one.kind is one.KEYWORD_ONLY and "*" not in found:
            found.append("*")
        is_optional = one.default is not one.empty or one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD)
        found.append(one.name + "=" * is_optional)
    return found


def takes_every_call(new, old):
    def required(names):
        return {name for name in names if name != "*" and not name.endswith("=")}

    def bare(names):
        return [name.rstrip("=") for name in names]

    in_order = bare(old[: [*old, "*"].index("*")])
    has_all = bare(new[: len(in_order)]) == in_order and {*bare(old)} - {"*"} <= {*bare(new)}
    return has_all and required(new) <= required(old)


def broken_lines():
    now = public_names()
    for line in FROZEN.read_text().splitlines():
        name, is_called, old = line.partition(":")
        if name not in now or (is_called and not (now[name] is not None and takes_every_call(now[name], old.split()))):
            yield line


def test_no_public_name_has_gone_and_no_call_has_broken():
    assert list(broken_lines()) == []


@pytest.mark.parametrize(
    ("new", "is_compatible"),
    [
        ("a b= * c d=", True),
        ("a= b= c", True),
        ("a b= * c d", False),
        ("a b * c", False),
        ("a * b= c", False),
        ("b= a * c", False),
        ("a b= * e", False),
    ],
)
def test_only_additions_count_as_compatible(new, is_compatible):
    assert takes_every_call(new.split(), ["a", "b=", "*", "c"]) is is_compatible


if __name__ == "__main__":
    assert list(broken_lines()) == []
    lines = (name if own is None else " ".join([f"{name}:", *own]) for name, own in sorted(public_names().items()))
    FROZEN.write_text("\n".join(lines) + "\n")
