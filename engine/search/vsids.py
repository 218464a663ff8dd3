"""VSIDS: decide the variable that was most involved in recent conflicts."""

from heapq import heapify, heappop, heappush
from typing import Final

from engine.search.branching import Brancher
from engine.search.trail import Trail

DECAY: Final = 0.95
RESCALE_ABOVE: Final = 1e100


class Vsids(Brancher):
    def __init__(self, trail: Trail, phase: str) -> None:
        super().__init__(trail, phase)
        self.activity: list[float] = [0.0] * (trail.variable_count + 1)
        # Raising the reward after each conflict ages all earlier rewards, without touching them.
        self.bump = 1.0
        # A heap of (-activity, variable). A bump leaves the old entry behind, to be skipped.
        self.heap: list[tuple[float, int]] = []
        # By variable: whether the heap has an up-to-date entry. It has for every free variable.
        self.is_queued: list[bool] = []
        self._rebuild()

    def favourite(self) -> int:
        heap, value, is_queued = self.heap, self.trail.value, self.is_queued
        while True:
            priority, variable = heap[0]
            if -priority == self.activity[variable]:
                if value[variable] is None and variable not in self.eliminated:
                    return variable
                is_queued[variable] = False
            heappop(heap)

    def scores(self) -> dict[int, float]:
        """In units of the latest reward."""
        latest = self.bump * DECAY
        return {variable: score / latest for variable, score in enumerate(self.activity) if score}

    def reward(self, literals: list[int]) -> None:
        activity, is_queued, bump = self.activity, self.is_queued, self.bump
        for literal in literals:  # all assigned, so `undo` will queue them afresh
            variable = literal if literal > 0 else -literal
            activity[variable] += bump
            is_queued[variable] = False
        self.bump = bump / DECAY
        if self.bump > RESCALE_ABOVE:
            self.activity = [score / RESCALE_ABOVE for score in activity]
            self.bump /= RESCALE_ABOVE
            self._rebuild()
        elif len(self.heap) > 4 * len(activity):
            self._rebuild()

    def undo(self, undone: list[int]) -> None:
        heap, activity, is_queued, saved = self.heap, self.activity, self.is_queued, self.saved
        for literal in undone:
            variable = literal if literal > 0 else -literal
            saved[variable] = literal
            if not is_queued[variable]:
                is_queued[variable] = True
                heappush(heap, (-activity[variable], variable))

    def grow(self, count: int) -> None:
        super().grow(count)
        for variable in range(len(self.activity), len(self.activity) + count):
            self.activity.append(0.0)
            self.is_queued.append(True)
            heappush(self.heap, (0.0, variable))

    def _rebuild(self) -> None:
        activity = self.activity
        self.heap = [(-activity[variable], variable) for variable in range(1, len(activity))]
        heapify(self.heap)
        self.is_queued = [True] * len(activity)
