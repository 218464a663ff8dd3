"""A bounded set of snapshots, from which any step can be reached by a short replay.

The clock decides where they fall. That changes how long a replay takes, never where it leads.
"""

import time
from bisect import bisect_right
from typing import NamedTuple

from engine.search.part import Part, Snapshot, is_array

REPLAY_SECONDS = 0.010  # the work between two checkpoints, while there is room for them all
MOST_BYTES = 90_000_000
MOST_CHECKPOINTS = 400
FEWEST_CHECKPOINTS = 4


class Checkpoint(NamedTuple):
    step: int
    snapshots: list[Snapshot]
    size: int  # in bytes, roughly


class Checkpoints:
    def __init__(self, parts: list[Part]) -> None:
        self.parts = parts
        self.kept: list[Checkpoint] = []  # by step
        self.interval = REPLAY_SECONDS
        self._work = 0.0  # seconds spent searching since `_mark`
        self._mark = 0
        self.save(0)

    def latest_at(self, step: int) -> Checkpoint:
        return self.kept[self._index_after(step) - 1]

    def restore(self, checkpoint: Checkpoint) -> None:
        for part, snapshot in zip(self.parts, checkpoint.snapshots, strict=True):
            part.restore(snapshot)
        self._work, self._mark = 0.0, checkpoint.step

    def note_work(self, seconds: float, step: int) -> None:
        self._work += seconds
        if self._work >= self.interval:
            if self.latest_at(step).step <= self._mark < step:
                self.save(step)
            self._work, self._mark = 0.0, step

    def save(self, step: int) -> None:
        started = time.perf_counter()
        snapshots = [part.save() for part in self.parts]
        checkpoint = Checkpoint(step, snapshots, sum(map(_size, snapshots)))
        self.kept.insert(self._index_after(step), checkpoint)
        while len(self.kept) > FEWEST_CHECKPOINTS and self._is_over_budget():
            self._drop_one(step)
        # Saving must stay a small share of a run, however large the formula.
        self.interval = max(REPLAY_SECONDS, 4 * (time.perf_counter() - started))

    def shed(self, step: int) -> None:
        """When memory has run out: keep only the first, and the one that leads to this step."""
        del self.kept[1 : self._index_after(max(0, step - 1)) - 1]
        self.truncate(step)

    def truncate(self, step: int) -> None:
        del self.kept[self._index_after(step) :]

    def _index_after(self, step: int) -> int:
        return bisect_right(self.kept, step, key=lambda checkpoint: checkpoint.step)

    def _is_over_budget(self) -> bool:
        size = sum(checkpoint.size for checkpoint in self.kept)
        return size > MOST_BYTES or len(self.kept) > MOST_CHECKPOINTS

    def _drop_one(self, step: int) -> None:
        """The one that leaves the smallest gap, sparing those that stepping back needs first."""
        here, kept = self._index_after(step) - 1, self.kept
        candidates = [index for index in range(1, len(kept) - 1) if index not in (here, here - 1)]
        del kept[min(candidates, key=lambda index: kept[index + 1].step - kept[index - 1].step)]


def _size(snapshot: Snapshot) -> int:
    size = 0
    for field in snapshot.values():
        if isinstance(field, dict | set):
            size += 60 * len(field)
        elif isinstance(field, list) and field and isinstance(field[0], list):
            size += 80 * len(field) + 8 * sum(map(len, field))
        elif is_array(field):
            size += 12 * len(field)  # a pointer, and a share of the objects that it keeps alive
    return size
