"""Whole processes, side by side: stepsat's two builds, cdclkit and MiniSat."""

import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean, median

from benchmarks.report import row, table, target, targets
from engine.formula import Formula
from puzzles.sudoku import Sudoku
from stepsat import load

Command = list[str]


def timed(command: Command) -> tuple[float, subprocess.CompletedProcess[str]]:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True)
    return time.perf_counter() - started, done


def answer_of(done: subprocess.CompletedProcess[str], formula: Formula) -> str:
    """The verdict that a solver printed. A model that it printed must satisfy the formula."""
    verdict = re.search(r"(?m)^(?:s )?((?:UN)?SATISFIABLE)$", done.stdout)
    lines = re.findall(r"(?m)^v (.*)", done.stdout)
    model = [int(word) for line in lines for word in line.split()]
    if verdict is None or (model and not formula.is_satisfied_by(model)):
        sys.exit(f"no answer, or a wrong model, from {' '.join(done.args)}")
    return verdict[1]


def compare_solvers(
    files: list[Path], plain: Path, compiled: Path, scratch: Path, rounds: int
) -> None:
    solvers: dict[str, Command] = {
        "cdclkit": [str(plain / "cdclkit"), "solve"],
        "plain": [str(plain / "stepsat"), "solve"],
        "compiled": [str(compiled / "stepsat"), "solve"],
    }
    if shutil.which("minisat"):
        solvers = {"MiniSat": ["minisat", "-verb=0"], **solvers}
    else:
        print("\nminisat is not installed, so it is left out.")
    shown = list(solvers)
    for build in ("plain", "compiled"):
        for kind in ("drat", "lrat"):
            solvers[f"{build} {kind}"] = [
                *solvers[build],
                "--proof",
                str(scratch / f"proof.{kind}"),
            ]

    table("Solving, in seconds", ["File", "Answer", *shown])
    seconds: dict[str, list[float]] = {name: [] for name in solvers}
    for path in files:
        bare = scratch / "input.cnf"  # the peers cannot read SATLIB's trailer
        bare.write_bytes(re.sub(rb"(?ms)^%.*", b"", path.read_bytes()))
        formula, answers = load(path), set()
        samples: dict[str, list[float]] = {name: [] for name in solvers}
        for _ in range(rounds):  # in turns, so that a slow moment falls on all alike
            for name, command in solvers.items():
                elapsed, done = timed([*command, str(bare)])
                samples[name].append(elapsed)
                answers.add(answer_of(done, formula))
        if len(answers) != 1:
            sys.exit(f"the solvers disagree on {path.name}")
        for name in solvers:
            seconds[name].append(min(samples[name]))
        row(
            [
                path.stem,
                answers.pop().removesuffix("ISFIABLE"),
                *(f"{seconds[n][-1]:.3f}" for n in shown),
            ]
        )
    totals = {name: sum(times) for name, times in seconds.items()}
    means = {name: geometric_mean(times) for name, times in seconds.items()}
    row(["**total**", "", *(f"{totals[name]:.2f}" for name in shown)])
    row(["**geometric mean**", "", *(f"{means[name]:.3f}" for name in shown)])

    targets("Solving, against the targets")
    target("plain total / cdclkit's", totals["plain"] / totals["cdclkit"], 0.7, "×", 2)
    target("plain geometric mean / cdclkit's", means["plain"] / means["cdclkit"], 0.7, "×", 2)
    target("compiled total / cdclkit's", totals["compiled"] / totals["cdclkit"], 0.33, "×", 2)
    for name in list(solvers)[len(shown) :]:
        build, kind = name.split()
        target(
            f"cost of a {kind.upper()} proof, {build}",
            100 * (totals[name] / totals[build] - 1),
            25,
            "%",
        )


def start_up(plain: Path, scratch: Path) -> None:
    tiny = scratch / "tiny.cnf"
    tiny.write_text("p cnf 2 2\n1 2 0\n-1 2 0\n")
    commands = [[str(plain / "python"), "-c", "pass"], [str(plain / "stepsat"), "solve", str(tiny)]]
    bare, ours = (1000 * median(timed(command)[0] for _ in range(21)) for command in commands)
    target(f"`solve` on a tiny file (bare Python: {bare:.0f} ms)", ours, 3 * bare + 50, " ms")


def sudokus(plain: Path, source: str) -> None:
    times = []
    for number in range(1, len(Sudoku.read_all(source)) + 1):
        elapsed, done = timed(
            [str(plain / "stepsat"), "solve", f"sudoku:{source}", f"--pick={number}"]
        )
        if done.returncode != 10:
            sys.exit(f"sudoku {number} of {source} was not solved")
        times.append(elapsed)
    target(
        f"slowest of {len(times)} sudokus in {Path(source).name}, plain",
        1000 * max(times),
        1000,
        " ms",
    )
