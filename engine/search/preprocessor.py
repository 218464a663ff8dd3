"""Feeds the simplifier's changes to the search, one a step, and undoes them in a model."""

from collections.abc import Iterator

from engine.search.clauses import Clauses
from engine.search.part import Part
from engine.search.simplifier import Change, Simplifier


class Plan:
    """The changes worked out so far. They depend on the formula alone, so snapshots share them."""

    def __init__(self, source: Iterator[Change]) -> None:
        self.source = source
        self.changes: list[Change] = []

    def get(self, index: int) -> Change | None:
        if index == len(self.changes) and (change := next(self.source, None)) is not None:
            self.changes.append(change)
        return self.changes[index] if index < len(self.changes) else None


class Preprocessor(Part):
    def __init__(self, clauses: Clauses, is_on: bool) -> None:
        self.clauses = clauses
        self.plan = Plan(Simplifier(clauses.literals).changes() if is_on else iter(()))
        self.made: list[Change] = []  # those of the plan, and then any elimination after it
        self.upcoming = self.plan.get(0)

    def note(self, change: Change) -> None:
        self.made.append(change)
        self.upcoming = self.plan.get(len(self.made))

    def extended(self, model: list[int]) -> list[int]:
        """Give each eliminated variable, latest first, the value that its clauses need.

        They cannot need both: the resolvent of two clauses that did would be false.
        """
        for change in reversed(self.made):
            for number in change.removed if change.variable else ():
                clause = self.clauses.literals[number]  # of a learned one, nothing is left
                if clause and not any(model[abs(literal) - 1] == literal for literal in clause):
                    model[change.variable - 1] *= -1
        return model
