"""Every lifecycle command in every form of output."""

import csv
import io
from xml.etree import ElementTree

import pytest

ODD = "=$\\frac{$ <b>&"
COUNTS = ("interval,failures", *(f"{n},{c}" for n, c in enumerate((5, 9, 12, "", 7, 6, 3, 2, 1), 1)))
GROUPS = ("kind,week,failures", *(f"{ODD},{n},{c}" for n, c in enumerate((5, 9, 12, 7, 3, 1), 1)))
CASES = {
    "phases": (["phases"], ("phase,defects", f"{ODD},4", "b,9", "c,", "d,", "e,", "f,"), "total"),
    "phases, no fit": (["phases"], ("phase,defects", "1,1", "2,90"), "total"),
    "plan": (["plan", "--total=50", "--latent=1", "--tolerance=9", "--actual"], ("phase,defects", "code,9"), "peak"),
    "sweep": (["growth", "--model=sweep"], COUNTS, "peak"),
    "auto": (["growth", "--goal-found=99", "--goal-reliability=0.9"], COUNTS, "remaining"),
    "schneidewind": (["growth", "--model=schneidewind", "--start=3"], COUNTS, "aic"),
    "times": (["growth", "--model=rayleigh", "--end=30"], ("time", "1", "2", "2", "5", "9"), "next"),
    "no fit": (["growth", "--model=goel-okumoto"], ("time", "8", "9", "10"), "converged"),
    "by": (["growth", "--by=kind"], GROUPS, "clusters"),
    "stability": (["stability"], (f"release,{ODD}", "A,3", "B,1"), "metrics"),
    "shape": (["stability"], COUNTS, "shapes"),
    "sites": (["sites", "--sites=2", "--fix-rate=9", "--errors=3", "--observed"], ("time", "1", "3", "4"), "mean"),
}


@pytest.mark.parametrize("case", CASES)
def test_text_json_csv_and_chart(cega, table, tmp_path, case):
    arguments, lines, key = CASES[case]
    command, chart = (*arguments, table(*lines)), tmp_path / "chart.svg"
    text = cega(*command, "--plot", chart)
    assert text.status == 0
    assert "None" not in text.out
    assert {key, "warnings"} <= set(cega(*command, "--format", "json").json)

    header, *rows = csv.reader(io.StringIO(cega(*command, "--format", "csv").out))
    assert {len(row) for row in rows} == {len(header)}
    assert not any(cell.startswith("=") for row in rows for cell in row)

    drawn = " ".join(" ".join(ElementTree.parse(chart).getroot().itertext()).split())
    assert (ODD in drawn) == (ODD in text.out) == any(ODD in line for line in lines)


@pytest.mark.parametrize(("name", "signature"), [("plan.svg", b"<?xml"), ("plan.PNG", b"\x89PNG")])
def test_a_chart_is_the_same_every_time(cega, tmp_path, name, signature):
    paths = [tmp_path / folder / name for folder in "ab"]
    for path in paths:
        cega("plan", "--total=50", "--peak=2", "--plot", path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert paths[0].read_bytes().startswith(signature)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--plot chart.pdf", "SVG or PNG"),
        ("--model sweep --goal-rate 1", "--goal-rate does not apply"),
        ("--at 3", "only with --by"),
        ("--by colour", "no column 'colour'"),
        ("--end 30", "--end does not apply"),
        ("--bin week", "no dates"),
        ("--group 10", "1 to 9"),
        ("--level lots", "not a number"),
        ("--goal-found 100%", "below 1"),
    ],
)
def test_options_that_cannot_apply(cega, table, options, message):
    result = cega("growth", table(*COUNTS), *options.split())
    assert (result.status, result.out) == (2, "")
    assert message in result.err
