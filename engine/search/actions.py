"""The things that a search can do next."""

from enum import Enum


class Action(Enum):
    SIMPLIFY = "simplify"
    PROPAGATE = "propagate"
    PURE = "pure"
    ASSUME = "assumption"  # decide the next of them
    DECIDE = "decide"
    RESOLVE = "resolve"
    ELIMINATE = "eliminate"
    CONFLICT = "conflict"
    ANALYZE = "analyze"
    MINIMIZE = "minimize"
    LEARN = "learn"
    BACKJUMP = "backjump"
    BACKTRACK = "backtrack"
    FLIP = "flip"
    GUESS = "guess"  # this and the next are the steps of local search
    TOGGLE = "toggle"
    RESTART = "restart"
    FORGET = "forget"
    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"  # give up
    BLOCK = "block"  # this and the next two are only ever moves of the user's
    ADD = "add"
    SUPPOSE = "assume"  # take other assumptions
    DONE = "done"


# No conflict is being handled, and preprocessing is over: the user may step in.
BETWEEN_CONFLICTS = (
    Action.PROPAGATE, Action.PURE, Action.ASSUME, Action.DECIDE, Action.RESOLVE,
    Action.ELIMINATE, Action.TOGGLE, Action.RESTART, Action.FORGET, Action.SAT, Action.UNKNOWN,
)  # fmt: skip
# A conflict has been reported and its clause is not learned yet.
ANALYZING = (Action.ANALYZE, Action.MINIMIZE, Action.LEARN)
VERDICTS = (Action.SAT, Action.UNSAT, Action.UNKNOWN)
