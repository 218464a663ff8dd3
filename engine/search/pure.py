"""Pure literals: a variable that has only one sign in the open clauses can safely take it."""

from heapq import heappop, heappush

from engine.search.part import Part, widen
from engine.search.trail import Trail


class PureLiterals(Part):
    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        # By literal: how many clauses that are not yet satisfied hold it.
        self.occurrences: list[int] = [0] * len(trail.value)
        # A heap of the variables that may have become pure, and the same as a set.
        self.candidates: list[int] = []
        self.is_candidate: set[int] = set()

    def grow(self, count: int) -> None:
        widen(self.occurrences, [0] * (2 * count))

    def lowest(self) -> int:
        """The pure literal with the lowest variable, or 0."""
        while self.candidates:
            variable = self.candidates[0]
            for literal in (variable, -variable):
                if self.is_pure(literal):
                    return literal
            self.is_candidate.remove(heappop(self.candidates))
        return 0

    def is_pure(self, literal: int) -> bool:
        unassigned = self.trail.value[literal] is None
        return unassigned and self.occurrences[literal] > 0 and self.occurrences[-literal] == 0

    def count(self, clause: tuple[int, ...], change: int) -> None:
        """A clause has opened (+1) or been satisfied (-1)."""
        for literal in clause:
            self.occurrences[literal] += change
            if self.occurrences[literal] < 2:
                self._consider(abs(literal))

    def reconsider(self, undone: list[int]) -> None:
        for literal in undone:
            self._consider(abs(literal))

    def _consider(self, variable: int) -> None:
        if variable not in self.is_candidate:
            self.is_candidate.add(variable)
            heappush(self.candidates, variable)
