import contextlib
import io
import shutil

import pytest
from lxml import html

from cega.cli.main import main

SRS = """# Pump controller

## 1 Scope

The controller runs one pump.

## 2 Behaviour

**FR-1** If the tank is empty, the controller shall start the pump.

**FR-2** If the lid is open and the pump is hot, the controller shall sound the alarm.

**FR-3** The controller shall not show the password.

**FR-4** If the filter is blocked, the controller shall quickly log a TBD message.
"""
PROFILE = """demand: one cycle
causes:
  tank_empty: {p: 0.1, range: [0.05, 0.2]}
  lid_open: 0.01
  pump_hot: 0.002
  filter_blocked: 0.3
  power_on: 0.999
"""


def run(*arguments):
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()) as errors:
        assert main([str(argument) for argument in arguments]) == 0, errors.getvalue()


@pytest.fixture(scope="session")
def finished_review(tmp_path_factory):
    """Two faults: the pump starts with no power (0.1 * 0.001), and the alarm needs both causes, not either."""
    import yaml

    folder = tmp_path_factory.mktemp("pump")
    (folder / "srs.md").write_text(SRS)
    run("init", folder / "srs.md", "-d", folder)
    graph = yaml.safe_load((folder / "benchmark.yaml").read_text())
    graph["causes"]["power_on"] = "the power is on"
    graph["effects"]["start_pump"] |= {
        "when": "tank_empty and power_on",
        "fault": {"id": "F-1", "severity": "critical"},
    }
    graph["effects"]["sound_alarm"] |= {
        "when": "lid_open or pump_hot",
        "fault": {"id": "F-2", "note": "Either will do."},
    }
    (folder / "benchmark.yaml").write_text(yaml.safe_dump(graph, sort_keys=False))
    (folder / "profile.yaml").write_text(PROFILE)
    return folder


@pytest.fixture
def review(finished_review, tmp_path):
    """A copy that a test may change."""
    return shutil.copytree(finished_review, tmp_path / "review")


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """The file of a report that several tests read."""

    def write(*arguments):
        path = tmp_path_factory.mktemp("report") / "report.html"
        run("report", *arguments, "-o", path)
        return path

    return write


class Page:
    def __init__(self, path):
        self.source = path.read_text(encoding="utf-8")
        self.root = html.fromstring(self.source)

    def texts(self, path):
        return [" ".join(element.text_content().split()) for element in self.root.xpath(path)]

    def text(self, anchor):
        (text,) = self.texts(f"//*[@id='{anchor}']")
        return text

    def rows(self, table):
        rows = self.root.xpath(f"//*[@aria-label='{table}']/table/tbody/tr")
        return [[" ".join(cell.text_content().split()) for cell in row] for row in rows]

    def links(self, anchor):
        return self.root.xpath(f"//*[@id='{anchor}']//a/@href")

    @property
    def warnings(self):
        return self.root.xpath("//*[@id='summary']//@data-code")


@pytest.fixture(scope="session")
def report(written):
    """A report as parsed HTML. Whatever else a test looks at, every link must lead to exactly one place."""

    def parse(*arguments):
        page = Page(written(*arguments))
        anchors = page.root.xpath("//@id")
        assert len(anchors) == len(set(anchors))
        assert set(page.root.xpath("//body//@href")) <= {f"#{anchor}" for anchor in anchors}
        return page

    return parse
