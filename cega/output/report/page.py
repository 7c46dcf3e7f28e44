"""Put a report together. Every value is escaped on its way into the page."""

from __future__ import annotations

import base64
import hashlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from cega import __version__, wording
from cega.engine.budget import Budget
from cega.errors import Notice
from cega.graph.words import constraint_in_words, in_words
from cega.output import findings_text, lifecycle_figures, prediction_text
from cega.output.picture.subject import title_of
from cega.output.picture.text import printable
from cega.output.report import charts
from cega.output.report.analysis import Analysis
from cega.output.report.contrast import contrast, unusual_first
from cega.output.report.marking import marked_sections
from cega.output.report.pictures import MOST_FAULTS, draw
from cega.output.report.specification import OUT_OF_DATE, Specification
from cega.output.report.summary import first_sentence, summary_of, verdict
from cega.output.report.trace import Trace
from cega.review.folder import Review

_TEMPLATES = Path(__file__).with_name("templates")
_WORDING: dict[str, Any] = {
    "chance": prediction_text.figure,
    "constraint_in_words": constraint_in_words,
    "contrast": contrast,
    "counted": wording.counted,
    "details": findings_text.details,
    "figure": lifecycle_figures.figure,
    "first_sentence": first_sentence,
    "fixes_to_target": prediction_text.fixes_to_target,
    "in_words": in_words,
    "listed": wording.listed,
    "percent": wording.percent,
    "span": lifecycle_figures.span,
    "unusual_first": unusual_first,
}


@dataclass(frozen=True, slots=True)
class Report:
    html: str
    headline: str
    warnings: tuple[Notice, ...]


def report_of(review: Review, analysis: Analysis, specification: Specification, budget: Budget) -> Report:
    trace = Trace(analysis, specification, review.settings)
    pictures = draw(analysis.subject, specification.sentences, trace, budget)
    warnings = (*specification.warnings, *analysis.warnings)
    about_text = specification.check.warnings if specification.check else ()
    style, script = ((_TEMPLATES / name).read_text(encoding="utf-8") for name in ("page.css", "page.js"))
    template = _environment().get_template("page.html")
    html = template.render(
        title=specification.title or title_of(review),
        files=title_of(review),
        version=__version__,
        policy=_policy(style, script),
        style=Markup(style),
        script=Markup(script),
        review=review,
        analysis=analysis,
        prediction=analysis.prediction,
        subject=analysis.subject,
        graphs=(analysis.subject.benchmark, analysis.subject.actual),
        specification=specification,
        sections=marked_sections(specification.readings, trace, specification.title),
        summary=summary_of(analysis, specification, trace),
        trace=trace,
        pictures=pictures,
        most_drawn=MOST_FAULTS,
        charts=charts,
        out_of_date=[warning for warning in warnings if warning.code in OUT_OF_DATE],
        warnings=[warning for warning in warnings if warning.code not in OUT_OF_DATE],
        about_text=about_text,
    )
    return Report(printable(html), verdict(analysis), (*warnings, *about_text, *pictures.warnings))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals |= _WORDING
    return environment


def _policy(style: str, script: str) -> str:
    """The browser fetches nothing, and runs no style or script but these two."""

    def digest(text: str) -> str:
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    allowed = f"style-src {digest(style)}; script-src {digest(script)}; img-src data:"
    return f"default-src 'none'; {allowed}; base-uri 'none'; form-action 'none'"
