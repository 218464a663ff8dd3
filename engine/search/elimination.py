"""Davis-Putnam elimination: a variable's clauses give way to all their resolvents on it."""

from engine.formula import Clause
from engine.search.clauses import Clauses
from engine.search.simplifier import Change, is_tautology, resolve
from engine.search.trail import Trail


def elimination(variable: int, clauses: Clauses, trail: Trail, room: int) -> Change | None:
    """None if it would add more than `room` clauses. No decision may be in force.

    Tautologies and repeats are not added. Satisfied and learned clauses go without resolvents,
    since the others imply all that they say.
    """
    literals, removed = clauses.literals, []
    positive: list[int] = []
    negative: list[int] = []
    known: set[frozenset[int]] = set()
    for number in clauses.active():
        clause = literals[number]
        is_learned = number in clauses.learned
        if variable in clause or -variable in clause:
            removed.append(number)
            if not (is_learned or is_tautology(clause) or any(trail.value[lit] for lit in clause)):
                (positive if variable in clause else negative).append(number)
        elif not is_learned:
            known.add(frozenset(clause))
    added: list[tuple[Clause, tuple[int, int]]] = []
    for left in positive:
        for right in negative:
            resolvent = resolve(literals[left], literals[right], variable)
            if not (is_tautology(resolvent) or frozenset(resolvent) in known):
                if len(added) >= room:
                    return None
                known.add(frozenset(resolvent))
                added.append((resolvent, (left, right)))
    return Change("eliminate", tuple(removed), tuple(added), variable=variable)
