"""Printing figures as Markdown, ready for docs/performance.md."""

from collections.abc import Iterable


def table(title: str, headings: Iterable[str]) -> None:
    names = list(headings)
    print(f"\n### {title}\n")
    row(names)
    row(["---", *["---:"] * (len(names) - 1)])


def row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def targets(title: str) -> None:
    table(title, ["Measure", "Result", "Target", "Met"])


def target(name: str, value: float, most: float | None, unit: str, digits: int = 0) -> None:
    goal = (
        ["", ""]
        if most is None
        else [f"{most:.{digits}f}{unit}", "yes" if value <= most else "**no**"]
    )
    row([name, f"{value:.{digits}f}{unit}", *goal])
