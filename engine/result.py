"""Running a search to its answer, within limits."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from engine.search.search import UNLIMITED, Search

if TYPE_CHECKING:
    from engine.script import Script

SLICE_SECONDS = 0.02


class Result(NamedTuple):
    status: str  # "sat", "unsat", or "unknown" if a limit came first
    model: list[int] | None  # a literal for every variable
    assignment: dict[str, bool] | None  # by name, the user's own variables only
    stats: dict[str, int]

    def __bool__(self) -> bool:
        """Whether the formula is satisfiable; an error if that is not known."""
        if self.status == "unknown":
            raise ValueError("the search stopped before a verdict; look at .status")
        return self.status == "sat"


def result_of(search: Search) -> Result:
    if search.status != "sat":
        return Result(search.status, None, None, search.stats.as_dict())
    model = list(search.model)
    return Result("sat", model, search.formula.assignment(model), search.stats.as_dict())


def run_within(
    search: Search,
    timeout: float | None = None,
    max_conflicts: int | None = None,
    progress: Callable[[], object] | None = None,
    script: "Script | None" = None,
) -> None:
    """Run at full speed, in slices; `progress` is called between them."""
    most = UNLIMITED if max_conflicts is None else min(max_conflicts, UNLIMITED)
    started = last = time.monotonic()
    size = 64
    while True:
        goal = search.stats.steps + size
        if script:
            script.run(search, goal, most)
        else:
            search.run(goal, most)
        now = time.monotonic()
        if search.stats.steps < goal or (timeout is not None and now - started >= timeout):
            return
        size = 2 * size if now - last < SLICE_SECONDS else max(1, size // 2)
        last = now
        if progress:
            progress()
