"""The manual's commands run, and print what it shows."""

import re
import shlex
from pathlib import Path

import pytest

from cega.cli.help import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NAMES = [name for names in COMMANDS.values() for name in names]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def apply_diff(diff):
    header, _, body = diff.partition("\n")
    path = Path(header.removeprefix("--- "))
    text = path.read_text(encoding="utf-8")
    for hunk in body.split("@@\n"):
        old, new = ("".join(line[1:] for line in hunk.splitlines(True) if line[0] != other) for other in "+-")
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")


def assert_shows(printed, shown):
    rest = " ".join(printed.split())
    for passage in shown.split("...\n"):
        passage = " ".join(passage.split())
        assert passage in rest
        rest = rest[rest.index(passage) + len(passage) :]


def run_transcript(cega, transcript):
    for command, shown in re.findall(r"^\$ cega (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.MULTILINE):
        run = cega(*shlex.split(command))
        assert run.status == (1 if command.startswith("check") else 0), run.err
        assert_shows(run.err + run.out, shown)


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md"])
def test_the_commands_print_what_the_page_shows(cega, page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, block in blocks(ROOT / page):
        if language == "diff":
            apply_diff(block)
        elif language == "console":
            run_transcript(cega, block)
    assert (tmp_path / "report.html").stat().st_size > 10_000


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


@pytest.mark.parametrize("name", NAMES)
def test_every_command_has_help_and_is_in_the_manual(cega, name):
    run = cega(name, "--help")
    assert run.status == 0
    assert run.out.startswith(f"Usage: cega {name} ")
    assert name in cega("--help").out
    assert re.search(rf"^\| \[?`{name}\b", (ROOT / "docs" / "commands.md").read_text(encoding="utf-8"), re.MULTILINE)
