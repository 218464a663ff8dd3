"""Proofs in the two standard formats, streamed as the search goes."""

from typing import TextIO

from engine.proofs.prover import Prover
from engine.search.analysis import Analysis
from engine.search.simplifier import is_tautology


class _Words(dict[int, str]):
    """Turning numbers into text is most of what a proof costs, so each is done once."""

    def __missing__(self, number: int) -> str:
        self[number] = word = f"{number} "
        return word


class DratWriter(Prover):
    """One derived clause a line, and `d` before a deleted one."""

    def __init__(self, file: TextIO) -> None:
        super().__init__(wants_chains=False)
        self.file = file
        self.word = _Words().__getitem__

    def derive(self, number: int, clause: tuple[int, ...], chain: list[int]) -> None:
        self.file.write("".join(map(self.word, clause)) + "0\n")

    def removing(self, numbers: list[int]) -> None:
        for number in numbers:
            self.file.write(f"d {''.join(map(self.word, self.clauses.literals[number]))}0\n")


class LratWriter(Prover):
    """As DRAT, with each clause numbered and followed by the clauses that prove it.

    Input clauses keep their numbers. Derived ones are numbered as they are written, since the
    format wants numbers to rise and lemmas come between the learned clauses.
    """

    def __init__(self, file: TextIO, given_count: int, premise_count: int = 0) -> None:
        """Premises that are added on the way count as input, after the given clauses."""
        super().__init__()
        self.last_premise = given_count
        self.file = file
        self.word = _Words().__getitem__
        self.last_id = given_count + premise_count
        self.ids = _Words()

    def copy_repeating(self, given: tuple[tuple[int, ...], ...]) -> None:
        """To some checkers a clause that repeats a literal is never unit, so a copy stands in."""
        for number, clause in enumerate(given, 1):
            if len(set(clause)) < len(clause) and not is_tautology(clause):
                self.derive(number, tuple(dict.fromkeys(clause)), [number])

    def assumed(self, number: int) -> None:
        self.last_premise += 1
        self.ids[number] = f"{self.last_premise} "

    def chain_of(self, clause: tuple[int, ...], analysis: Analysis) -> list[int]:
        """Pivots taken out of turn are not in an order that a checker can propagate in."""
        if not analysis.is_steered:
            return super().chain_of(clause, analysis)
        chain, start = [analysis.conflict], list(self.clauses.literals[analysis.conflict])
        self._extend(chain, start, {abs(literal) for literal in clause})
        return chain

    def derive(self, number: int, clause: tuple[int, ...], chain: list[int]) -> None:
        self.last_id += 1
        # A checker propagates forwards, so it wants the chain in reverse: the conflict last.
        ids = self.ids
        hints = "".join([ids[hint] for hint in reversed(chain)])
        ids[number] = own = f"{self.last_id} "
        self.file.write(f"{own}{''.join(map(self.word, clause))}0 {hints}0\n")

    def removing(self, numbers: list[int]) -> None:
        gone = "".join([self.ids.pop(number, f"{number} ") for number in numbers])
        self.file.write(f"{self.last_id} d {gone}0\n")
