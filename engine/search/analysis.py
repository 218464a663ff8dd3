"""Conflict analysis: resolve the conflicting clause with reasons, newest first.

The clause under construction, the resolvent, always consists of false literals and always
follows from the formula. Once only one of them is from the current level it is *asserting*:
back at the second-highest level in it, it is unit, and forces that one literal the other way.
"""

from typing import Final

from engine.search.clauses import Clauses
from engine.search.part import Part
from engine.search.trail import Trail

ABSENT: Final = 0
PRESENT: Final = 1
RESOLVED: Final = 2


class Analysis(Part):
    def __init__(self, trail: Trail, clauses: Clauses, scheme: str) -> None:
        self.trail = trail
        self.clauses = clauses
        self.scheme = scheme
        self.conflict = 0  # the clause that analysis started from
        # Every false literal met so far, in order of appearance, and by variable what became of it.
        self.met: list[int] = []
        self.marks: list[int] = [ABSENT] * (trail.variable_count + 1)
        self.pivots: list[int] = []  # the variables resolved on, in order
        self.at_current_level = (
            0  # how many literals of the resolvent are from the conflict's level
        )
        self.position = 0  # no literal on the trail above this place is left to resolve

    def begin(self, conflict: int) -> None:
        """Start from a clause whose literals are all false, at least one at the current level."""
        for literal in self.met:
            self.marks[abs(literal)] = ABSENT
        self.conflict = conflict
        self.met = []
        self.pivots = []
        self.at_current_level = 0
        self.position = len(self.trail.literals) - 1
        self._take_in(conflict)

    def is_finished(self) -> bool:
        if self.at_current_level > 1:
            return False
        if self.scheme == "1uip":
            return True
        if self.scheme == "last-uip":
            return self.marks[abs(self.trail.decision_at(self.trail.level))] == PRESENT
        return not self.next_pivot()

    def next_pivot(self) -> int:
        """The most recently implied variable of the resolvent above level 0, or 0."""
        assigned, marks, reason_of = self.trail.literals, self.marks, self.trail.reason_of
        position, floor = self.position, self.trail.level_starts[0]
        while position >= floor:
            variable = abs(assigned[position])
            if marks[variable] == PRESENT and reason_of[variable] > 0:
                self.position = position
                return variable
            position -= 1
        return 0

    def resolve(self) -> None:
        """Swap the next pivot for the other literals of its reason."""
        pivot = self.next_pivot()
        trail = self.trail
        self.marks[pivot] = RESOLVED
        self.pivots.append(pivot)
        if trail.level_of[pivot] == len(trail.level_starts):
            self.at_current_level -= 1
        self._take_in(trail.reason_of[pivot])

    def resolvent(self) -> list[int]:
        """The clause so far, level-0 literals included."""
        marks = self.marks
        return [literal for literal in self.met if marks[abs(literal)] == PRESENT]

    def conclusion(self) -> list[int]:
        """The resolvent without its level-0 literals, which can never be true."""
        level_of = self.trail.level_of
        return [literal for literal in self.resolvent() if level_of[abs(literal)]]

    def _take_in(self, number: int) -> None:
        marks, level_of, level = self.marks, self.trail.level_of, len(self.trail.level_starts)
        for literal in self.clauses.literals[number]:
            variable = abs(literal)
            if marks[variable] == ABSENT:
                marks[variable] = PRESENT
                self.met.append(literal)
                if level_of[variable] == level:
                    self.at_current_level += 1


def lbd_and_backjump_level(clause: list[int], trail: Trail) -> tuple[int, int]:
    """How many levels an asserting clause spans, and the second-highest of them (or 0)."""
    level_of = trail.level_of
    levels = sorted({level_of[abs(literal)] for literal in clause})
    return len(levels), levels[-2] if len(levels) > 1 else 0
