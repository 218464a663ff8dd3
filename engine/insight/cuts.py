"""The cuts of a conflict's implication graph: one before each resolution, and one after the last.

These are worked out afresh from the trail, so looking at them never disturbs the analysis.
"""

from collections.abc import Collection, Iterator
from itertools import chain, islice
from typing import NamedTuple

from engine.formula import Clause, Formula
from engine.search.actions import ANALYZING, Action
from engine.search.analysis import Analysis, lbd_and_backjump_level
from engine.search.search import Search
from engine.text import counted


class Cut(NamedTuple):
    pivots: tuple[int, ...]  # the variables resolved on, in order
    resolvent: Clause
    clause: Clause  # the resolvent less its level-0 literals: what would be learned
    current: Clause  # its literals from its highest level
    level: int
    lbd: int
    backjump_level: int

    @property
    def is_asserting(self) -> bool:
        return len(self.current) <= 1

    def verdict(self, formula: Formula) -> str:
        if not self.clause:
            return "empty: no decision is to blame"
        if self.is_asserting:
            return f"asserting: LBD {self.lbd}, backjump to level {self.backjump_level}"
        return (
            f"not asserting: it has {counted(len(self.current), 'literal')} from level "
            f"{self.level} ({formula.enumerate(self.current, 4)}), so no jump back makes it unit"
        )


def conflict_of(search: Search) -> int:
    """The conflicting clause that has been reported and is still on the trail, or 0."""
    if search.action in (*ANALYZING, Action.BACKJUMP):
        return search.analysis.conflict
    is_dead_end = search.action in (Action.BACKTRACK, Action.UNSAT) or search.status == "unsat"
    if is_dead_end and search.clause in search.clauses.learned and not search.lesson:
        return search.analysis.conflict  # the conflict that the empty clause was learned from
    return search.clause if is_dead_end else 0


def has_cuts(search: Search) -> bool:
    return search.action in (*ANALYZING, Action.BACKJUMP)


def current_cut(search: Search) -> Cut | None:
    """Where analysis stands, if a conflict is being analysed."""
    return _cut(search.analysis, search) if has_cuts(search) else None


def cut_after(search: Search, resolutions: int) -> Cut | None:
    """None beyond the last cut, the clause of decisions. Needs `has_cuts`."""
    if not 0 <= resolutions <= len(search.trail.literals) + len(search.analysis.pivots):
        return None
    analysis = next(islice(_analyses(search, search.analysis.pivots), resolutions, None), None)
    return _cut(analysis, search) if analysis else None


def behind_conflict(search: Search, clause: Collection[int]) -> list[int]:
    """Where the paths back from the conflict end, above level 0, as false literals, newest first.

    A path ends at a literal of the clause, or else at a decision. So the clause is a cut exactly
    if these are its literals.
    """
    trail, literals = search.trail, search.clauses.literals
    reached, ends = set(literals[search.analysis.conflict]), []
    for literal in reversed(trail.literals[trail.end_of(0) :]):
        if -literal not in reached:
            continue
        if -literal in clause or trail.is_decision(literal):
            ends.append(-literal)
        else:
            reached.update(literals[trail.reason_of[abs(literal)]])
    return ends


def conflict_level(search: Search) -> int:
    """The highest level in the clause that analysis started from."""
    clause = search.clauses.literals[search.analysis.conflict]
    return max((search.trail.level_of[abs(literal)] for literal in clause), default=0)


def unique_implication_points(search: Search) -> list[int]:
    """The true literals that every path from the level's decision to the conflict passes.

    The first UIP, nearest the conflict, comes first. The decision is the last, unless a put-off
    propagation has cut the conflict off from it.
    """
    trail, level = search.trail, conflict_level(search)
    points: list[int] = []
    for analysis in _analyses(search, []):
        if analysis.level < max(level, 1):
            break
        if analysis.level == level and analysis.at_current_level == 1:
            pivot = analysis.next_pivot()
            if not pivot or trail.level_of[pivot] < level:
                return [*points, trail.decision_at(level)]
            points.append(trail.true_literal(pivot))
    return points


def _analyses(search: Search, pivots: list[int]) -> Iterator[Analysis]:
    """Resolving on these first, and then on the latest implied literal."""
    analysis = Analysis(search.trail, search.clauses, "decision")
    analysis.begin(search.analysis.conflict)
    yield analysis
    for pivot in chain(pivots, iter(analysis.next_pivot, 0)):
        analysis.resolve_on(pivot)
        yield analysis


def _cut(analysis: Analysis, search: Search) -> Cut:
    trail, clause = analysis.trail, analysis.conclusion()
    current = (literal for literal in clause if trail.level_of[abs(literal)] == analysis.level)
    return Cut(
        tuple(analysis.pivots),
        tuple(analysis.resolvent()),
        tuple(clause),
        tuple(current),
        analysis.level,
        *lbd_and_backjump_level(clause, trail, search.options.backjump),
    )
