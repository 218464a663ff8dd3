"""The things that a search can do next."""

from enum import Enum


class Action(Enum):
    SIMPLIFY = "simplify"
    PROPAGATE = "propagate"
    PURE = "pure"
    DECIDE = "decide"
    CONFLICT = "conflict"
    ANALYZE = "analyze"
    MINIMIZE = "minimize"
    LEARN = "learn"
    BACKJUMP = "backjump"
    BACKTRACK = "backtrack"
    FLIP = "flip"
    RESTART = "restart"
    FORGET = "forget"
    SAT = "sat"
    UNSAT = "unsat"
    BLOCK = "block"  # only ever a move of the user's
    DONE = "done"


# Propagation has run dry and nothing is wrong: the user may decide, whatever the solver would do.
AT_REST = (Action.DECIDE, Action.PURE, Action.RESTART, Action.FORGET, Action.SAT)
# A conflict has been reported and its clause is not learned yet.
ANALYZING = (Action.ANALYZE, Action.MINIMIZE, Action.LEARN)
