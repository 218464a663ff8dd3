"""Turns a search into a resolution proof: for each derived clause, the chain that derives it.

A chain starts with a conflicting clause. Resolving it with the others, in order, gives the
derived clause. Besides learned clauses, a proof needs *lemmas* that the search never writes
down: a unit for a level-0 literal, a nogood for a dead end without learning, and the empty
clause. Lemmas get negative numbers, so they never take a clause's.
"""

from engine.search.analysis import Analysis
from engine.search.observer import Observer
from engine.search.trail import ASSUMED, FLIPPED


class Prover(Observer):
    """A subclass says what becomes of each derivation."""

    def __init__(self, wants_chains: bool = True) -> None:
        self.wants_chains = wants_chains  # DRAT lists only the clauses, which costs far less
        self.lemma_count = 0
        self.units: dict[int, int] = {}  # a level-0 literal, and the unit clause that states it
        # Without learning: by level, the nogood that refuted the first branch.
        self.nogoods: dict[int, tuple[int, tuple[int, ...]]] = {}
        self.last_nogood: tuple[int, ...] | None = None
        self.last_nogood_number = 0
        self.empty_clause = 0  # its number, once it has been derived

    def derive(self, number: int, clause: tuple[int, ...], chain: list[int]) -> None:
        raise NotImplementedError

    def resolved(self, number: int, parents: tuple[int, int]) -> None:
        self.derive(number, self.clauses.literals[number], list(parents))
        if not self.clauses.literals[number]:
            self.empty_clause = number

    def learned(self, number: int, analysis: Analysis) -> None:
        clause = self.clauses.literals[number]
        self.derive(number, clause, self.chain_of(clause, analysis) if self.wants_chains else [])
        if not clause:
            self.empty_clause = number

    def chain_of(self, clause: tuple[int, ...], analysis: Analysis) -> list[int]:
        reason_of = self.trail.reason_of
        chain = [analysis.conflict, *[reason_of[pivot] for pivot in analysis.pivots]]
        # What analysis left out: the literals that minimisation dropped, and level 0.
        if analysis.is_steered or len(analysis.met) > len(clause) + len(analysis.pivots):
            kept = {literal if literal > 0 else -literal for literal in clause}
            self._extend(chain, analysis.resolvent(), kept)
        return chain

    def set_back(self) -> None:
        self.last_nogood = None

    def dead_end(self, conflict: int) -> None:
        if self.empty_clause:
            return
        value, nogood = self.trail.value, self.last_nogood
        # A nogood that did not blame the latest decision rules out its other branch as well.
        if nogood is None or not all(value[literal] is False for literal in nogood):
            chain = [conflict]
            self.last_nogood = nogood = tuple(
                self._extend(chain, list(self.clauses.literals[conflict]), set())
            )
            self.last_nogood_number = self._lemma(nogood, chain)
        if not nogood:
            self.empty_clause = self.last_nogood_number
        self.nogoods[self.trail.latest_unflipped_level()] = (self.last_nogood_number, nogood)

    def _extend(self, chain: list[int], met: list[int], settled: set[int]) -> list[int]:
        """Add to `chain` the reasons that resolve away what it has `met` and is not `settled`.

        Returns the literals that have no reason to resolve with: negated decisions.
        """
        level_of = self.trail.level_of
        waiting = [lit for lit in met if (lit if lit > 0 else -lit) not in settled]
        causes_first: list[int] = []
        units: list[int] = []
        decisions: list[int] = []
        entered: list[int] = []
        while waiting:  # a depth-first walk; 0 marks the end of the last entered literal's causes
            literal = waiting.pop()
            variable = literal if literal > 0 else -literal
            if not literal:
                causes_first.append(entered.pop())
            elif variable not in settled:
                settled.add(variable)
                if not level_of[variable]:
                    units += [self._unit(-literal)] if self.wants_chains else []
                    continue
                number, reason = self._reason(variable)
                if number:
                    entered.append(number)
                    waiting += (0, *reason)
                else:
                    decisions.append(literal)
        chain += reversed(causes_first)
        chain += units
        return decisions

    def _reason(self, variable: int) -> tuple[int, tuple[int, ...]]:
        number = self.trail.reason_of[variable]
        if number == FLIPPED:
            return self.nogoods[self.trail.level_of[variable]]
        return (0, ()) if number == ASSUMED else (number, self.clauses.literals[number])

    def _unit(self, goal: int) -> int:
        """The number of a unit clause for a level-0 literal, derived when first needed."""
        waiting = [goal]
        while goal not in self.units:
            literal = waiting.pop()
            reason = self.trail.reason_of[abs(literal)]
            causes = [-other for other in self.clauses.literals[reason] if other != literal]
            if missing := [cause for cause in causes if cause not in self.units]:
                waiting += [literal, *missing]
            elif literal not in self.units:
                chain = [reason, *[self.units[cause] for cause in causes]]
                self.units[literal] = self._lemma((literal,), chain) if causes else reason
        return self.units[goal]

    def _lemma(self, clause: tuple[int, ...], chain: list[int]) -> int:
        self.lemma_count += 1
        self.derive(-self.lemma_count, clause, chain)
        return -self.lemma_count
