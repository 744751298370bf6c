import pytest

from tests.support import run


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "plant").mkdir()
    return tmp_path / "plant"


@pytest.fixture
def attempt(database, folder):
    """Writes files, and runs `stopwise import` on the one file or on their folder."""

    def attempt(*options, **tables):
        for old in folder.iterdir() if tables else ():
            old.unlink()
        for name, content in tables.items():
            (folder / f"{name}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        files = list(folder.iterdir())
        return run("import", files[0] if len(files) == 1 else folder, *options)

    return attempt


@pytest.fixture
def load(attempt):
    def load(*options, **tables):
        result = attempt(*options, **tables)
        assert result.returncode == 0, result.stderr
        return result

    return load
