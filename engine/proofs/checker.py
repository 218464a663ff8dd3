"""Checking a proof, line by line. It shares no code with the search, so no bug either.

A clause is accepted if assuming it false leads, by unit propagation, to a conflict (RUP). Failing
that, it is accepted if that holds for each of its resolvents on its first literal (RAT), which
keeps a satisfiable formula satisfiable.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from engine.formula import Clause
from engine.proofs.reader import Proof, ProofLine
from engine.text import shorten


class Verdict(NamedTuple):
    is_valid: bool
    line: int  # the first line that fails, or 0
    reason: str
    checked: int  # how many derived clauses were accepted


def check_proof(clauses: Iterable[Clause], proof: Proof) -> Verdict:
    checker = _LratChecker(clauses) if proof.is_lrat else _DratChecker(clauses)
    checked = 0
    for line in proof.lines:
        if line.is_deletion:
            checker.delete(line)
            continue
        if fault := checker.add(line):
            clause = shorten(" ".join(map(str, line.literals)), 60)
            what = f"the clause {clause}" if clause else "the empty clause"
            return Verdict(False, line.number, f"{what} {fault}", checked)
        checked += 1
        if not line.literals:
            return Verdict(True, 0, "", checked)
    if checker.is_refuted():  # some solvers leave the last, obvious line out
        return Verdict(True, 0, "", checked)
    return Verdict(False, 0, "the proof ends without deriving the empty clause", checked)


class _DratChecker:
    """Must find the propagations itself. It keeps those that need no assumption."""

    def __init__(self, clauses: Iterable[Clause]) -> None:
        self.true: set[int] = set()
        self.trail: list[int] = []
        self.has_conflict = False
        self.copies: defaultdict[frozenset[int], list[list[int]]] = defaultdict(list)
        self.watching: defaultdict[int, list[list[int]]] = defaultdict(list)  # the first two
        for clause in clauses:
            self._store(clause)

    def is_refuted(self) -> bool:
        return self.has_conflict

    def add(self, line: ProofLine) -> str:
        if not (self._is_rup(line.literals) or self._is_rat(line.literals)):
            return "does not follow by unit propagation from the clauses before it"
        self._store(line.literals)
        return ""

    def delete(self, line: ProofLine) -> None:
        """Like other checkers, keep a clause that a standing propagation may rest on."""
        key = frozenset(line.literals)
        is_unit = sum(-literal not in self.true for literal in key) <= 1
        if self.copies.get(key) and not is_unit:
            self.copies[key].pop().clear()  # `_propagate` drops an emptied clause on sight

    def _is_rup(self, clause: Iterable[int]) -> bool:
        start = len(self.trail)
        refuted = self.has_conflict or not all(self._assume(-literal) for literal in clause)
        refuted = refuted or self._propagate(start)
        self.true.difference_update(self.trail[start:])
        del self.trail[start:]
        return refuted

    def _is_rat(self, clause: Clause) -> bool:
        if not clause:
            return False
        partners = [key for key, copies in self.copies.items() if copies and -clause[0] in key]
        return all(self._is_rup([*clause, *(partner - {-clause[0]})]) for partner in partners)

    def _store(self, literals: Clause) -> None:
        clause = sorted(set(literals), key=lambda literal: -literal in self.true)
        self.copies[frozenset(clause)].append(clause)
        if len(clause) > 1:
            self.watching[clause[0]].append(clause)
            self.watching[clause[1]].append(clause)
        if len(clause) < 2 or -clause[1] in self.true:
            start = len(self.trail)
            if not clause or not self._assume(clause[0]) or self._propagate(start):
                self.has_conflict = True

    def _assume(self, literal: int) -> bool:
        """Make a literal true, unless it is false."""
        if literal not in self.true and -literal not in self.true:
            self.true.add(literal)
            self.trail.append(literal)
        return literal in self.true

    def _propagate(self, position: int) -> bool:
        """Whether the trail from `position` on leads to a conflict."""
        true, watching = self.true, self.watching
        while position < len(self.trail):
            false = -self.trail[position]
            position += 1
            waiting, watching[false] = watching[false], []
            for index, clause in enumerate(waiting):
                if not clause:
                    continue
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if clause[0] not in true:
                    for k in range(2, len(clause)):
                        if -clause[k] not in true:
                            clause[1], clause[k] = clause[k], false
                            break
                    else:
                        if not self._assume(clause[0]):
                            watching[false] += waiting[index:]
                            return True
                watching[clause[1]].append(clause)
        return False


class _LratChecker:
    """Follows the hints: each names a clause that must be unit by then, or conflicting."""

    def __init__(self, clauses: Iterable[Clause]) -> None:
        self.clauses = dict(enumerate(clauses, 1))

    def is_refuted(self) -> bool:
        return () in self.clauses.values()

    def delete(self, line: ProofLine) -> None:
        for number in line.hints:
            self.clauses.pop(number, None)

    def add(self, line: ProofLine) -> str:
        if line.clause_id < 1 or line.clause_id in self.clauses:
            return f"takes the number {line.clause_id}, which is not free"
        if missing := [hint for hint in line.hints if abs(hint) not in self.clauses]:
            return f"cites clause {abs(missing[0])}, which does not exist at that point"
        # A negative hint names a RAT partner; the hints after it are for that resolvent.
        groups: dict[int, list[int]] = {0: []}
        group = groups[0]
        for hint in line.hints:
            if hint < 0:
                group = groups[-hint] = []
            else:
                group.append(hint)
        false = set(line.literals)
        if not (self._conflicts(false, groups[0]) or self._is_rat(line.literals, false, groups)):
            return "does not follow from its hints"
        self.clauses[line.clause_id] = line.literals
        return ""

    def _conflicts(self, false: set[int], hints: list[int]) -> bool:
        """Whether the hints lead to a conflict. `false` gains what they propagate."""
        if any(-literal in false for literal in false):
            return True
        for hint in hints:
            left = set(self.clauses[hint]) - false
            if len(left) != 1:
                return not left
            false.add(-left.pop())
        return False

    def _is_rat(self, clause: Clause, false: set[int], groups: dict[int, list[int]]) -> bool:
        return bool(clause) and all(
            self._conflicts(false | (set(partner) - {-clause[0]}), groups.get(number, []))
            for number, partner in self.clauses.items()
            if -clause[0] in partner
        )
