"""Where the files that are not Python live."""

from pathlib import Path

_APP = Path(__file__).parents[1]


def folder(name: str) -> Path:
    """A wheel has templates and migrations inside the package; a checkout has them beside it."""
    return _APP / name if (_APP / name).is_dir() else _APP.parent / name
