"""What the watched literals did in a step, and what they have not noticed yet."""

from collections.abc import Iterable
from itertools import chain, islice

from engine import steps
from engine.search.actions import Action
from engine.search.search import Search
from engine.status import Status, status_of
from engine.text import clause_names, counted, listed

MOST_CLAUSES_SEARCHED = 2000  # for clauses that the watches have yet to reach


def watch_moves(step: steps.Step, search: Search) -> str:
    if step.watches is None:
        if isinstance(step, steps.Retreat):
            return "No watch needs to move."
        return "No watch moves." if isinstance(step, steps.Propagate) else ""
    name = search.formula.name
    moves = [f"C{n} from {name(old)} to {name(new)}" for n, old, new in step.watches.moved]
    text = f"Watches move: {listed(moves, 3)}." if moves else "No watch moves."
    if not step.watches.reached:
        return text
    false = [literal for literal, _ in step.watches.reached]
    watching = sum(count for _, count in step.watches.reached)
    holding, names = _holder_count(search, false), search.formula.enumerate(false, 3)
    if not holding:
        return f"No clause to visit holds {names}. {text}"
    return (
        f"Now false: {names}, in {counted(holding, 'clause')}; the watches visit {watching:,} of "
        f"those, and never visit {holding - watching:,}. {text}"
    )


def unreached(step: steps.Step, search: Search) -> str:
    """Clauses that are unit or conflicting already, besides the one that the watches stopped at."""
    watches, trail = search.watches, search.trail
    is_propagating = search.action in (Action.PROPAGATE, Action.CONFLICT)
    if watches is None or not (is_propagating or isinstance(step, steps.Conflict)):
        return ""
    queue = (watches.clauses_watching(-literal) for literal in trail.literals[watches.head :])
    found: dict[Status, set[int]] = {Status.CONFLICTING: set(), Status.UNIT: set()}
    for number in islice(chain.from_iterable(queue), MOST_CLAUSES_SEARCHED):
        status = status_of(search.clauses.literals[number], trail.value)
        if status in found and number != search.clause:
            found[status].add(number)
    for status, numbers in found.items():
        if numbers:
            verb, them = ("is", "it") if len(numbers) == 1 else ("are", "them")
            return (
                f"{clause_names(sorted(numbers), 3)} {verb} already {status}, but the watches have "
                f"not reached {them}."
            )
    return ""


def _holder_count(search: Search, literals: list[int]) -> int:
    """How often these literals occur in the clauses that have watches."""
    clauses, wanted = search.clauses, set(literals)

    def occurrences(numbers: Iterable[int]) -> int:
        watched = (clauses.literals[number] for number in numbers)
        return sum(len(wanted.intersection(clause)) for clause in watched if len(clause) > 1)

    given = sum(search.formula.occurrences[literal] for literal in wanted)
    return given + occurrences([*clauses.learned, *clauses.added]) - occurrences(clauses.removed)
