"""Findings that the authors accept, each with their reason."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from cega.checks.catalogue import Selection, is_named
from cega.checks.model import Finding, Suppressed, plain
from cega.checks.options import Suppression
from cega.checks.statements import grouped
from cega.documents.model import Sentence
from cega.errors import Notice
from cega.wording import listed


class Suppressions:
    def __init__(self, suppressions: Sequence[Suppression], selection: Selection) -> None:
        self._selection = selection
        self._by_id = grouped(suppressions, lambda suppression: plain(suppression.requirement or ""))
        self._used: set[Suppression] = set()

    def apply(self, findings: Iterable[Finding]) -> tuple[list[Finding], list[Suppressed]]:
        """Those that stand, and the rest. A finding between requirements may be suppressed on any of them."""
        standing, suppressed = [], []
        for finding in findings:
            rule = self._selection.rules[finding.code]
            named = (s for passage in (finding, *finding.related) for s in self._naming(passage.sentence))
            if fitting := [suppression for suppression in named if is_named(rule, suppression.codes)]:
                self._used.update(fitting)
                suppressed.append(Suppressed(finding, fitting[0].reason))
            else:
                standing.append(finding)
        return standing, suppressed

    def unused(self, sentences: Iterable[Sentence]) -> Iterator[Notice]:
        """Only where the rule ran and the requirement is here: a run may cover just some of the files."""
        present = dict.fromkeys(s for sentence in (sentences if self._by_id else ()) for s in self._naming(sentence))
        for suppression in present:
            if suppression not in self._used and all(code in self._selection.rules for code in suppression.codes):
                where = f"{suppression.place}: " if suppression.place else ""
                subject = suppression.requirement or f"'{suppression.text}'"
                message = f"{where}{subject} has no {listed(suppression.codes, last='or')} finding to suppress"
                yield Notice("unused-suppression", f"{message}. If it has been mended, delete the entry.")

    def _naming(self, sentence: Sentence) -> Iterator[Suppression]:
        for name in dict.fromkeys((plain(sentence.id or ""), "")):
            for suppression in self._by_id.get(name, ()):
                if plain(suppression.text or "") in plain(sentence.text):
                    yield suppression
