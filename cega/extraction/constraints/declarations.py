"""Sentences that may be about other sentences' events. They wait until the whole document has been read."""

from __future__ import annotations

from collections.abc import Iterator

from cega.extraction.constraints.claims import Claim, Finder
from cega.extraction.constraints.listings import Listing, listing_in
from cega.extraction.constraints.stated import claim_in
from cega.extraction.constraints.ties import Tie
from cega.extraction.constraints.values import Tested, option_ties, tested_variables, value_ties
from cega.extraction.events import Event, Events
from cega.extraction.grammar.words import head_of
from cega.extraction.parse import Parse
from cega.extraction.record import Record
from cega.extraction.terms import Speller


def _demands_more(parse: Parse) -> bool:
    """'The menu shall offer three options: ...' asks for something besides listing them."""
    if not parse.is_binding or parse.status != "read":
        return False
    clause = parse.actions[0].clause
    return not clause.is_copular and "external_actors" not in head_of(clause.subject).tags


def _is_only_a_constraint(claim: Claim, parse: Parse) -> bool:
    """Read as a requirement, 'cannot be full and empty at once' would forbid each of the two."""
    actions = parse.actions
    would_split = claim.kind == "exclusive" and len(actions) > 1 and actions[0].forbidden
    return would_split or (claim.is_plain and parse.status != "read")


class Declarations:
    def __init__(self, speller: Speller) -> None:
        self._speller = speller
        self._waiting: list[tuple[Parse, Record]] = []
        self._listings: dict[int, Listing] = {}
        self._claims: dict[int, Claim] = {}
        self._stated: dict[int, Tie] = {}

    def holds_back(self, parse: Parse, record: Record) -> bool:
        if not parse.words or parse.is_remark:
            return False
        if not any(part.link for part in parse.statements) and (listing := listing_in(parse.words, self._speller)):
            self._listings[record.number] = listing
        elif parse.stands_alone and (claim := claim_in(parse, self._speller)):
            self._claims[record.number] = claim
        else:
            return False
        self._waiting.append((parse, record))
        return True

    def settle(self, events: Events) -> Iterator[tuple[Parse, Record]]:
        """Gives the sentences that are to be read as ordinary requirements after all."""
        events.supply_actors()
        if self._claims:
            finder = Finder((*events.causes, *events.effects), self._speller)
            self._stated = {n: tie for n, claim in self._claims.items() if (tie := finder.tie(claim, n))}
        variables, ties = self.ties(events) if self._waiting else ([], [])
        used = {number for tie in ties for number in tie.stated_in} | {tested.listed_in for tested in variables}
        for parse, record in self._waiting:
            claim, listing = self._claims.get(record.number), self._listings.get(record.number)
            if record.number in used:
                record.status, record.reason = "read", None
                if listing and listing.variable:
                    record.fire("variable-values")
                if listing and _demands_more(parse):
                    yield parse, record
            elif claim and _is_only_a_constraint(claim, parse):
                record.leave_unread("it states a constraint, but the events that it is about were not found")
            elif parse.status == "read":
                yield parse, record

    @property
    def tied_causes(self) -> set[Event]:
        return {member.root for tie in self._stated.values() for member in tie.members}

    def ties(self, events: Events) -> tuple[list[Tested], list[Tie]]:
        variables = tested_variables(events, self._listings, self._speller)
        listed = (*value_ties(variables, self._speller), *option_ties(events.causes, self._listings))
        return variables, [*self._stated.values(), *listed]
