"""Local search beside `modern`, on random 3-SAT a little below the threshold."""

from pathlib import Path
from statistics import median

from benchmarks.report import row, table
from benchmarks.solving import solve, timed

SIZES = (250, 500, 1000, 2000)
RATIO = 4.0  # at these sizes, nearly every such formula is satisfiable
SEEDS = range(1, 4)
SECONDS = 5
ALGORITHMS = {"walksat": ["--max-flips=1000000000"], "modern": []}


def local_search(bin: Path) -> None:
    title = f"Formulas solved within {SECONDS} s, of {len(SEEDS)}; and the median time"
    table(title, ["Variables", *(f"`{name}`" for name in ALGORITHMS)])
    for size in SIZES:
        cells = []
        for name, flags in ALGORITHMS.items():
            words = [f"random:{size}", f"--ratio={RATIO}", f"--algorithm={name}", *flags]
            runs = [timed(solve(bin, *words, f"--seed={n}", f"--timeout={SECONDS}")) for n in SEEDS]
            if odd := [done.stderr for _, done in runs if done.returncode not in (0, 10)]:
                raise SystemExit(f"{name} found no model on {size} variables. {odd[0]}")
            times = [time if done.returncode else float("inf") for time, done in runs]
            solved = sum(done.returncode == 10 for _, done in runs)
            typical = f"{median(times):.2f} s" if 2 * solved > len(runs) else f"over {SECONDS} s"
            cells.append(f"{solved}, {typical}")
        row([f"{size:,}", *cells])
