"""Printing figures as Markdown, ready for docs/performance.md."""

from collections.abc import Iterable


def table(title: str, headings: Iterable[str]) -> None:
    names = list(headings)
    print(f"\n### {title}\n")
    row(names)
    row(["---", *["---:"] * (len(names) - 1)])


def row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def ratios(title: str, baseline: str) -> None:
    table(title, ["Measure", "stepsat", baseline, "Ratio", "Target", "Met"])


def ratio(
    name: str, ours: float, baseline: float, unit: str, *, most: float = 0, speed: float = 0
) -> None:
    """Times. The target is to take at `most` so many times as long, or to have such a `speed`."""
    figures = [f"{time:.3g}{unit}" for time in (ours, baseline)]
    if speed:
        result, goal, is_met = f"{baseline / ours:.2f}× as fast", speed, baseline / ours >= speed
    else:
        result, goal, is_met = f"{ours / baseline:.2f}× as long", most, ours / baseline <= most
    verdict = [f"{goal:g}×", "yes" if is_met else "**no**"] if goal else ["", ""]
    row([name, *figures, result, *verdict])
