"""Lines that take no step, and only write out a clause that is there already."""

import re

from engine.logic.literals import OR
from engine.referee.lines import Line, LineReader
from engine.referee.wording import opening_of, rule_of
from engine.search.saturation import clashes
from engine.search.simplifier import resolve

_AS_GIVEN = r"\s+[(\[]?(?i:premise|given|input|C\d+)[)\]]?$"


def restated(reader: LineReader, statement: str) -> int | None:
    """Its number; 0 if there is no such clause, and None if the line is something else."""
    search, (number, _, _, text) = reader.search, opening_of(statement)
    if reader.as_resolution(text):
        return _resolvent_of_elimination(reader, reader.read(statement))
    text, is_said_to_be_given = re.subn(_AS_GIVEN, "", text)
    # `p ∨ q` is a clause, but `p q` propagates q.
    is_a_step = rule_of(text) and not re.fullmatch(rf"\w(?:\s*(?:{OR}|,| v ).*)?", text)
    if search.trail.level or is_a_step or not (text and reader.is_clause(text)):
        return None
    clause = reader.literals_of(text)
    found = reader.numbers_of(clause)
    if str(number) in map(str, found):
        return int(number)
    if is_said_to_be_given or not search.decides or (found and len(clause) > 1):
        return found[0] if found else 0
    return None


def _resolvent_of_elimination(reader: LineReader, line: Line) -> int | None:
    clauses = reader.search.clauses
    if len(line.clauses) != 2 or not clauses.removed.issuperset(line.clauses):
        return None
    left, right = (clauses.literals[number] for number in line.clauses)
    pivots = clashes(left, right)
    is_right = len(pivots) == 1 and line.literal in (0, *pivots)
    is_right = is_right and set(resolve(left, right, pivots[0])) == set(line.lits or ())
    return next(iter(reader.numbers_of(line.lits or ())), 0) if is_right else 0
