"""Unsatisfiable cores: clauses that cannot all hold, with nothing to spare."""

from collections.abc import Generator, Iterator, Sequence

from engine.formula import Clause, Formula
from engine.options import PRESETS
from engine.proofs.refutation import Recorder, Refutation
from engine.search.actions import Action
from engine.search.search import Search

SLICE = 500  # steps between chances to pause


class CoreShrinker:
    """Tries leaving out each clause in turn. At every moment `core` is unsatisfiable.

    Clauses in `doubted_first` are tried before any other, with all the rest still there to help.
    For a puzzle these are the givens, so no given that remains could be spared either.
    """

    def __init__(
        self, clauses: dict[int, Clause], core: Sequence[int], doubted_first: Sequence[int] = ()
    ) -> None:
        self.clauses = clauses
        self.core = sorted(core)
        self.needed: set[int] = set()  # the core is satisfiable without any one of these
        self.doubted_first = set(doubted_first)
        self.is_minimal = False

    def work(self) -> Iterator[None]:
        """Yields often, so that a screen stays alive."""
        if self.doubted_first:
            yield from self._shrink(self.doubted_first, set(self.clauses) - self.doubted_first)
        yield from self._shrink(set(self.clauses), set())
        self.is_minimal = True

    def _shrink(self, doubted: set[int], helpers: set[int]) -> Iterator[None]:
        while untried := [n for n in self.core if n in doubted and n not in self.needed]:
            left_out = untried[-1]
            rest = sorted(helpers.union(self.core) - {left_out})
            search, recorder = yield from self._solve(rest)
            if search.status == "unsat":  # its proof may well do without others too
                self.core = [rest[number - 1] for number in Refutation(recorder).core]
            else:
                self.needed.add(left_out)
                if not helpers:
                    yield from self._rotate(left_out, set(search.model))

    def _solve(self, numbers: list[int]) -> Generator[None, None, tuple[Search, Recorder]]:
        recorder = Recorder()
        search = Search(Formula([self.clauses[n] for n in numbers]), PRESETS["modern"], recorder)
        while search.action is not Action.DONE:
            search.run(search.stats.steps + SLICE)
            yield
        return search, recorder

    def _rotate(self, start: int, model: set[int]) -> Iterator[None]:
        """Model rotation: find more needed clauses without solving.

        `model` falsifies only `start`. If one flip makes it falsify only some other clause, then
        that clause is needed too.
        """
        holders: dict[int, list[int]] = {}
        for number in self.core:
            for literal in set(self.clauses[number]):
                holders.setdefault(literal, []).append(number)
        model |= {-abs(lit) for lit in holders if lit not in model and -lit not in model}
        waiting = [(start, model)]
        while waiting:
            number, model = waiting.pop()
            for literal in self.clauses[number]:
                model ^= {literal, -literal}
                false = [n for n in holders.get(-literal, ()) if model.isdisjoint(self.clauses[n])]
                if len(false) == 1 and false[0] not in self.needed:
                    self.needed.add(false[0])
                    waiting.append((false[0], set(model)))
                model ^= {literal, -literal}
            yield


def shrinker_for(search: Search, core: Sequence[int], givens: Sequence[int] = ()) -> CoreShrinker:
    numbers = {*range(1, search.clauses.given_count + 1), *core}
    return CoreShrinker({n: search.clauses.literals[n] for n in sorted(numbers)}, core, givens)
