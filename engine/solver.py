"""The solver as programs see it."""

from collections.abc import Generator, Iterable
from typing import Any

from engine.errors import StepsatError
from engine.formula import Clause, Formula
from engine.insight.narration import explain
from engine.moves import Move
from engine.options import check_amount, configure
from engine.result import Result, result_of, run_within
from engine.script import MoveLike, Script, parse_move
from engine.search.actions import Action
from engine.search.search import Search
from engine.status import Status, status_of
from engine.stepping import take_step
from engine.steps import Step

FormulaLike = Formula | Iterable[Iterable[int]]


def as_formula(formula: FormulaLike) -> Formula:
    if isinstance(formula, str):
        raise TypeError("pass a Formula or a list of clauses; load() reads names, files and text")
    return formula if isinstance(formula, Formula) else Formula(formula)


class SearchView:
    """What can be read off a search at any moment."""

    search: Search

    @property
    def formula(self) -> Formula:
        return self.search.formula

    @property
    def status(self) -> str:
        """Either "sat" or "unsat", or "unknown" until the verdict."""
        return self.search.status

    @property
    def level(self) -> int:
        return self.search.trail.level

    @property
    def trail(self) -> list[int]:
        """The true literals, oldest first."""
        return list(self.search.trail.literals)

    @property
    def learned(self) -> dict[int, Clause]:
        """The learned clauses that are still kept, by number."""
        clauses = self.search.clauses
        return {number: clauses.literals[number] for number in clauses.learned}

    @property
    def model(self) -> list[int] | None:
        return list(self.search.model) if self.status == "sat" else None

    @property
    def stats(self) -> dict[str, int]:
        return self.search.stats.as_dict()

    def explain(self, step: Step) -> str:
        """The step just taken, in a sentence or two."""
        return explain(step, self.search)

    def clause_status(self, number: int) -> Status:
        clauses = self.search.clauses
        if not (clauses.is_active(number) or number in clauses.removed):
            raise KeyError(f"there is no clause C{number}")
        return status_of(clauses.literals[number], self.search.trail.value)


class Solver(SearchView):
    """A search that can be stepped, steered, or run to its end.

    `options` override the algorithm's preset, as the command line's flags do. `moves` scripts
    the user's moves. A move that is not allowed raises `IllegalMove` and changes nothing.
    """

    def __init__(
        self,
        formula: FormulaLike,
        algorithm: str = "cdcl",
        *,
        moves: str | Iterable[MoveLike] = (),
        **options: Any,
    ) -> None:
        self.search = Search(as_formula(formula), configure(algorithm, **options))
        self.script = Script(moves, self.formula)
        self._latest: tuple[Step | None, int] = (None, -1)  # a step, and the count after it

    def step(self) -> Step | None:
        """Take one step. None once the verdict has been given."""
        move = self.script.take_if_due(self.search)
        if move is None and self.search.action is Action.DONE:
            return None
        return self._take(move)

    def steps(self) -> Generator[Step, MoveLike | None, None]:
        """The remaining steps. `send(move)` makes that move, and returns its step."""
        return _Steps(self)

    def solve(self, timeout: float | None = None, max_conflicts: int | None = None) -> Result:
        """The rest of the search at full speed. After "unknown" it can be taken up again."""
        check_amount("timeout", timeout, (int, float))
        check_amount("max_conflicts", max_conflicts)
        run_within(self.search, timeout, max_conflicts, script=self.script)
        return result_of(self.search)

    def move(self, move: MoveLike) -> Step:
        """Make a move now, written as for `moves`."""
        return self._take(parse_move(move, self.formula))

    def decide(self, literal: int | str) -> Step:
        """Make an unassigned literal true, given by number or name."""
        return self.move(literal)

    def propagate(self, clause: int) -> Step:
        """Propagate this unit clause, instead of the solver's choice."""
        return self.move(Move(Action.PROPAGATE, clause))

    def restart(self) -> Step:
        return self.move(Move(Action.RESTART))

    def forget(self, clause: int) -> Step:
        return self.move(Move(Action.FORGET, clause))

    def explain(self, step: Step) -> str:
        if (step, self.search.stats.steps) != self._latest:
            raise StepsatError("only the step just taken can be explained; the state has moved on")
        return super().explain(step)

    def _take(self, move: Move | None) -> Step:
        step = take_step(self.search, move)
        self._latest = (step, self.search.stats.steps)
        return step


class _Steps(Generator[Step, MoveLike | None, None]):
    """A generator that outlives an illegal move, which one written with `yield` would not."""

    def __init__(self, solver: Solver) -> None:
        self._solver: Solver | None = solver

    def send(self, move: MoveLike | None) -> Step:
        if self._solver is None:
            raise StopIteration
        step = self._solver.step() if move is None else self._solver.move(move)
        if step is None:
            raise StopIteration
        return step

    def throw(self, kind: Any, value: Any = None, traceback: Any = None) -> Step:
        self._solver = None
        raise kind if value is None else value
