import pytest


@pytest.fixture
def table(tmp_path):
    """Write a data file: table("phase,defects", "code,3")."""

    def write(*lines, name="data.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_text("\n".join(lines) + "\n", encoding=encoding)
        return path

    return write


@pytest.fixture
def counts_file(table):
    def write(counts):
        return table("interval,failures", *(f"{n},{'' if c is None else c}" for n, c in enumerate(counts, 1)))

    return write
