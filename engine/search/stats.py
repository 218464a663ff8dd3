"""What a search has done so far, in numbers."""

from engine.search.part import Part


class Stats(Part):
    def __init__(self) -> None:
        self.decisions = 0  # second branches included
        self.propagations = 0
        self.conflicts = 0
        self.pure = 0
        self.resolutions = 0
        self.learned = 0
        self.restarts = 0
        self.forgotten = 0
        self.steps = 0
        self.flips: int | None = None  # counted by local search alone

    def as_dict(self) -> dict[str, int]:
        return {name: count for name, count in self.save().items() if count is not None}

    def __repr__(self) -> str:
        return f"Stats({', '.join(f'{name}={n}' for name, n in self.as_dict().items())})"
