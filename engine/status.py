"""The four statuses of a clause. A status comes from the assignment alone."""

from collections.abc import Sequence
from enum import StrEnum


class Status(StrEnum):
    SATISFIED = "satisfied"
    CONFLICTING = "conflicting"
    UNIT = "unit"
    UNRESOLVED = "unresolved"


def status_of(clause: Sequence[int], value: Sequence[bool | None]) -> Status:
    """`value` is indexed by literal. A repeated literal counts once."""
    status = Status.CONFLICTING
    unassigned = 0
    for literal in clause:
        truth = value[literal]
        if truth:
            return Status.SATISFIED
        if truth is None and literal != unassigned:
            status = Status.UNRESOLVED if unassigned else Status.UNIT
            unassigned = literal
    return status
