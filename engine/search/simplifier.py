"""Preprocessing: subsumption, self-subsuming resolution and bounded variable elimination."""

from collections import defaultdict, deque
from collections.abc import Iterator
from typing import NamedTuple

from engine.formula import Clause

# Elimination is not tried beyond these, which keeps its cost in proportion to the formula.
MOST_PAIRS = 400
LONGEST_RESOLVENT = 20


class Change(NamedTuple):
    """One application of a rule. Added clauses take the next free numbers, in order."""

    rule: str  # "tautology", "subsume", "strengthen", "eliminate" or "resolve"
    removed: tuple[int, ...]
    added: tuple[tuple[Clause, tuple[int, int]], ...] = ()  # each with the two that it resolves
    by: int = 0  # the clause that subsumes or strengthens
    variable: int = 0  # the one eliminated


def resolve(left: Clause, right: Clause, variable: int) -> Clause:
    return tuple(dict.fromkeys(literal for literal in left + right if abs(literal) != variable))


def is_tautology(clause: Clause) -> bool:
    return len(set(map(abs, clause))) < len(set(clause))


class Simplifier:
    """Works on its own copy of the clauses, which must hold no repeated literals."""

    def __init__(self, by_number: list[Clause]) -> None:
        self.clauses: dict[int, Clause] = {}
        self.holders: defaultdict[int, set[int]] = defaultdict(set)  # by literal
        self.unchecked: deque[int] = deque()  # clauses yet to be tried against the others
        self.touched: set[int] = set()  # variables whose clauses changed since they were tried
        self.next_number = 1
        self.has_empty_clause = False
        for clause in by_number[1:]:
            self._add(clause)

    def changes(self) -> Iterator[Change]:
        """Every change, until no rule applies or the empty clause settles the matter."""
        for change in self._candidates():
            if self.has_empty_clause:
                return
            for clause, _ in change.added:
                self._add(clause)
            for number in change.removed:
                self._remove(number)
            yield change

    def _candidates(self) -> Iterator[Change]:
        for number, clause in list(self.clauses.items()):
            if is_tautology(clause):
                yield Change("tautology", (number,))
        yield from self._check_new_clauses()
        while self.touched:
            cheapest_first = sorted(self.touched, key=lambda v: (self._pair_count(v), v))
            for variable in cheapest_first:
                self.touched.discard(variable)
                if change := self._elimination(variable):
                    yield change
                    yield from self._check_new_clauses()

    def _check_new_clauses(self) -> Iterator[Change]:
        while self.unchecked:
            number = self.unchecked.popleft()
            if clause := self.clauses.get(number):
                yield from self._subsume_with(number, clause)

    def _subsume_with(self, number: int, clause: Clause) -> Iterator[Change]:
        """Remove the clauses that contain this one; shorten those that do but for one sign."""
        holders, literals = self.holders, set(clause)
        rarest = min(clause, key=lambda literal: len(holders[literal]) + len(holders[-literal]))
        for other in sorted((holders[rarest] | holders[-rarest]) - {number}):
            larger = self.clauses[other]
            missing = literals.difference(larger)
            if not missing:
                yield Change("subsume", (other,), by=number)
            elif len(missing) == 1 and -(literal := missing.pop()) in larger:
                shorter = resolve(larger, clause, abs(literal))
                yield Change("strengthen", (other,), ((shorter, (other, number)),), by=number)

    def _elimination(self, variable: int) -> Change | None:
        """Replace a variable's clauses by their resolvents, if those are no more in number."""
        if self._pair_count(variable) > MOST_PAIRS:
            return None
        positive, negative = sorted(self.holders[variable]), sorted(self.holders[-variable])
        removed = tuple(sorted(positive + negative))
        added = []
        for left in positive:
            for right in negative:
                resolvent = resolve(self.clauses[left], self.clauses[right], variable)
                if not is_tautology(resolvent):
                    added.append((resolvent, (left, right)))
                    if len(added) > len(removed) or len(resolvent) > LONGEST_RESOLVENT:
                        return None
        return Change("eliminate", removed, tuple(added), variable=variable) if removed else None

    def _pair_count(self, variable: int) -> int:
        return len(self.holders[variable]) * len(self.holders[-variable])

    def _add(self, clause: Clause) -> None:
        number, self.next_number = self.next_number, self.next_number + 1
        self.clauses[number] = clause
        self.unchecked.append(number)
        self.has_empty_clause |= not clause
        for literal in clause:
            self.holders[literal].add(number)
            self.touched.add(abs(literal))

    def _remove(self, number: int) -> None:
        for literal in self.clauses.pop(number):
            self.holders[literal].remove(number)
            self.touched.add(abs(literal))
