"""When to restart. The gaps grow without bound, so a search with restarts still ends."""

from engine.search.part import Part


class Restarts(Part):
    def __init__(self, policy: str, unit: int) -> None:
        self.policy = policy
        self.unit = unit
        self.round = 1
        self.gap = unit  # conflicts between the last restart and the next
        self.due_at = unit  # in conflicts since the search began

    def is_due(self, conflicts: int) -> bool:
        return conflicts >= self.due_at and self.policy != "none"

    def schedule_next(self, conflicts: int) -> None:
        self.round += 1
        self.gap = self.unit * luby(self.round) if self.policy == "luby" else 2 * self.gap
        self.due_at = conflicts + self.gap


def luby(index: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, 1, ...: each block is the one before it twice, then a new maximum."""
    while index & (index + 1):
        index -= (1 << (index.bit_length() - 1)) - 1
    return (index + 1) // 2
