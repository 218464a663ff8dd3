"""Several configurations on one formula, each with the same budget."""

import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.driver import Driver
from engine.errors import StepsatError
from engine.formula import Formula
from engine.options import Options
from engine.result import run_within
from engine.search.search import Search


class Entry(NamedTuple):
    options: Options
    status: str
    stats: dict[str, int]
    seconds: float
    error: str


def compare(
    formula: Formula, entrants: Iterable[Options], timeout: float, max_conflicts: int | None = None
) -> Iterator[Entry]:
    for options in entrants:
        started = time.perf_counter()
        search = Search(formula, options)
        try:
            run_within(search, timeout, max_conflicts, drive=Driver(search).drive)
            error = ""
        except StepsatError as failure:  # one student's heuristic must not stop the others'
            error = str(failure)
        seconds = time.perf_counter() - started
        yield Entry(options, search.status, search.stats.as_dict(), seconds, error)
