"""Forgetting: every kept clause slows propagation, so the least promising ones go.

A clause with a low LBD ties few levels together and soon turns unit again; one with a high LBD
seldom does.
"""

from typing import Final

from engine.search.clauses import Clauses
from engine.search.part import Part
from engine.search.trail import Trail

GLUE: Final = 2  # clauses with an LBD up to this are kept for good


class Forgetting(Part):
    def __init__(self, trail: Trail, clauses: Clauses, is_on: bool, gap: int) -> None:
        self.trail = trail
        self.clauses = clauses
        self.is_on = is_on
        self.growth = gap // 10 + 1  # growing gaps keep the search complete
        self.gap = gap
        self.due_at = gap

    def is_due(self, conflicts: int) -> bool:
        return self.is_on and conflicts >= self.due_at

    def schedule_next(self, conflicts: int) -> None:
        self.gap += self.growth
        self.due_at = conflicts + self.gap

    def worse_half(self) -> list[int]:
        """Of the clauses that may go, the half with the highest LBD; the longer, then the older."""
        literals = self.clauses.literals
        ranked = sorted(
            [
                (-learned.lbd, -len(literals[number]), number)
                for number, learned in self.clauses.learned.items()
                if learned.lbd > GLUE and not self.trail.is_reason(number, literals[number])
            ]
        )
        return sorted([number for _, _, number in ranked[: (len(ranked) + 1) // 2]])
