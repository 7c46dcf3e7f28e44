"""Planted faults are found, their clean twins are left alone, and every rule's own example is true."""

import json
from pathlib import Path

import pytest
import yaml

from cega.checks.catalogue import catalogue

HERE = Path(__file__).parent
REFERENCE = [json.loads(line) for line in (HERE / "findings.jsonl").read_text(encoding="utf-8").splitlines()]
DRAFTS = [
    pytest.param(code, kind == "has", text, id=f"{code}-{kind}-{number}")
    for code, kinds in yaml.safe_load((HERE / "drafts.yaml").read_text(encoding="utf-8")).items()
    for kind, texts in kinds.items()
    for number, text in enumerate(texts, 1)
]


@pytest.mark.parametrize("case", REFERENCE, ids=lambda case: f"{case['code']}-{case['present']}")
def test_reference_drafts(codes, case):
    found = codes(case["srs"])
    assert found == [case["code"]] if case["present"] else case["code"] not in found


@pytest.mark.parametrize(("code", "present", "text"), DRAFTS)
def test_planted_faults_and_clean_twins(codes, code, present, text):
    assert (code in codes(text)) == present


@pytest.mark.parametrize("rule", catalogue().values(), ids=lambda rule: rule.code)
def test_each_rule_finds_its_before_and_not_its_after(codes, rule):
    select = ("default",) if rule.default else (rule.code,)
    # A second requirement, since a draft with none is refused.
    filler = " / A horn sounds when a key turns."
    assert rule.code in codes(rule.before + filler, select=select)
    assert codes(rule.after + filler, select=select) == []
