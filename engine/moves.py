"""The user's moves. `engine.rules` says which are legal when."""

from typing import NamedTuple

from engine.search.actions import Action
from engine.search.search import Search


class Move(NamedTuple):
    action: Action
    value: int = 0  # a literal, a variable, a clause's number, or the resolutions before a cut
    more: tuple[int, ...] | None = None  # the second clause to resolve, or the literals to learn
    is_past_conflict: bool = False  # a literal is implied although some clause is false already


def own_move(search: Search) -> Move:
    """The solver's next step, as far as a move can say it."""
    action = search.action
    match action:
        case Action.DECIDE:
            return Move(action, search.brancher.pick())
        case Action.PURE | Action.FLIP | Action.ELIMINATE:
            return Move(action, search.literal)
        case Action.PROPAGATE | Action.CONFLICT:
            return Move(action, search.clause)
        case Action.ANALYZE:
            return Move(action, search.analysis.next_pivot())
        case Action.BACKJUMP:
            return Move(action, search.clauses.learned[search.clause].backjump_level)
        case Action.RESOLVE if search.saturation:
            return Move(action, search.saturation.first, (search.saturation.second,))
        case Action.LEARN:
            return Move(action, more=tuple(search.lesson))
    return Move(action)


def perform(search: Search, move: Move) -> None:
    """Make a move that the rules allow. Every move is exactly one step."""
    match move.action:
        case Action.DECIDE:
            search.decide(move.value)
        case Action.PROPAGATE:
            search.propagate_clause(move.value)
        case Action.PURE:
            search.assign_pure(move.value)
        case Action.CONFLICT:
            search.report_conflict(move.value)
        case Action.ANALYZE:
            search.resolve_on(move.value)
        case Action.LEARN if move.more is None:
            search.learn_after(move.value)
        case Action.LEARN:
            search.learn_clause(move.more or ())
        case Action.RESOLVE:
            search.add_resolvent(move.value, *move.more or ())
        case Action.ELIMINATE:
            search.eliminate(move.value)
        case Action.RESTART:
            search.restart()
        case Action.FORGET:
            search.forget([move.value])
        case Action.SAT:
            search.conclude(Action.SAT)
        case Action.BLOCK:
            search.rule_out([search.model[v - 1] for v in search.formula.own_variables])
