"""A proof kept in memory, to be read: derivations, the trimmed refutation, and its core."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.formula import Clause, Formula
from engine.proofs.prover import Prover
from engine.search.simplifier import resolve


def label_of(number: int) -> str:
    """`C7` for a clause of the search, `L2` for a lemma."""
    return f"C{number}" if number > 0 else f"L{-number}"


class Derivation(NamedTuple):
    clause: Clause
    chain: tuple[int, ...]


class Resolution(NamedTuple):
    partner: int  # the clause resolved with
    pivot: int
    result: Clause


class Ledger:
    """Every derivation, by number. Snapshots share it: a replay writes the same entries again."""

    def __init__(self) -> None:
        self.entries: dict[int, Derivation] = {}


class Recorder(Prover):
    """Keeps each derivation, and counts how often each learned clause propagates."""

    def __init__(self) -> None:
        super().__init__()
        self.ledger = Ledger()
        self.past_uses: dict[int, int] = {}

    def derive(self, number: int, clause: Clause, chain: list[int]) -> None:
        self.ledger.entries[number] = Derivation(clause, tuple(chain))

    def assumed(self, number: int) -> None:
        self.ledger.entries.pop(number, None)  # left by a branch of history that is gone

    def undone(self, literals: list[int]) -> None:
        reason_of, uses = self.trail.reason_of, self.past_uses
        given_count = self.clauses.given_count
        for literal in literals:
            if (number := reason_of[abs(literal)]) > given_count:
                uses[number] = uses.get(number, 0) + 1

    def removing(self, numbers: list[int]) -> None:
        for number in numbers:
            self.past_uses.pop(number, None)

    def uses(self, number: int) -> int:
        is_in_use = self.trail.is_reason(number, self.clauses.literals[number])
        return self.past_uses.get(number, 0) + is_in_use

    def clause(self, number: int) -> Clause:
        """Any clause that there has been, forgotten ones and lemmas included."""
        derivation = self.ledger.entries.get(number)
        return derivation.clause if derivation else self.clauses.literals[number]

    def chain(self, number: int) -> tuple[int, ...]:
        """What a clause was derived from; nothing if it was given."""
        derivation = self.ledger.entries.get(number)
        return derivation.chain if derivation else ()

    def resolutions(self, number: int) -> Iterator[Resolution]:
        """A derivation spelled out, starting from the first clause of its chain."""
        first, *partners = self.chain(number)
        result = self.clause(first)
        for partner in partners:
            other = self.clause(partner)
            pivot = next(abs(literal) for literal in other if -literal in result)
            result = resolve(result, other, pivot)
            yield Resolution(partner, pivot, result)


class Refutation:
    """Only what the empty clause needs. The recorder's search must have ended in UNSAT."""

    def __init__(self, recorder: Recorder) -> None:
        self.recorder = recorder
        self.root = recorder.empty_clause
        self.order: list[int] = []  # each clause after those that it is derived from
        self.used: set[int] = set()
        waiting = [(self.root, False)]
        while waiting:
            number, is_ready = waiting.pop()
            if is_ready:
                self.order.append(number)
            elif number not in self.used:
                self.used.add(number)
                waiting += [(number, True), *((n, False) for n in reversed(recorder.chain(number)))]
        self.core = sorted(number for number in self.used if not recorder.chain(number))

    def numbered_lines(self, formula: Formula) -> Iterator[str]:
        """The refutation as in a textbook: one input clause or one resolution a line."""
        recorder = self.recorder
        line_of: dict[int, int] = {}
        count = 0
        for number in self.core:
            line_of[number] = count = count + 1
            rule = f": {formula.rule(number)}" if formula.rule(number) else ""
            yield f"{count:>4}. {formula.spell(recorder.clause(number))}    [C{number}{rule}]"
        for number in self.order:
            if number in line_of:
                continue
            previous = line_of[recorder.chain(number)[0]]
            steps = list(recorder.resolutions(number))
            for step in steps:
                count += 1
                how = f"{previous} and {line_of[step.partner]} on {formula.name(step.pivot)}"
                name = f"; this is C{number}" if step is steps[-1] and number > 0 else ""
                yield f"{count:>4}. {formula.spell(step.result)}    [{how}{name}]"
                previous = count
            line_of[number] = previous
