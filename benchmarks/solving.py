"""Solving, as whole processes and in turns: this checkout, the release, and MiniSat."""

import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

from benchmarks.report import ratio, ratios, row, table
from engine.formula import Formula
from stepsat import load

Command = list[str]
MINISAT = ["minisat", "-verb=0", "-no-pre"]
READING = """
import gc, sys, time, stepsat
load, path = stepsat.load, sys.argv[1]
gc.disable()
load("example:learning")
started = time.perf_counter()
formula = load(path)
print(time.perf_counter() - started)
"""


class Builds(NamedTuple):
    """The folders that hold their commands."""

    compiled: Path
    plain: Path


def solve(bin: Path, *words: str) -> Command:
    return [str(bin / "stepsat"), "solve", *words]


def timed(command: Command) -> tuple[float, subprocess.CompletedProcess[str]]:
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, cwd="/")
    return time.perf_counter() - started, done


def answer_of(done: subprocess.CompletedProcess[str], formula: Formula) -> str:
    """The verdict that a solver printed. A model that it printed must satisfy the formula."""
    verdict = re.search(r"(?m)^(?:s )?((?:UN)?SATISFIABLE)$", done.stdout)
    lines = re.findall(r"(?m)^v (.*)", done.stdout)
    model = [int(word) for line in lines for word in line.split()]
    if verdict is None or (model and not formula.is_satisfied_by(model)):
        sys.exit(f"no answer, or a wrong model, from {' '.join(done.args)}")
    return verdict[1]


class SolvingBench:
    def __init__(self, ours: Builds, release: Builds, scratch: Path, rounds: int) -> None:
        self.ours, self.release, self.scratch, self.rounds = ours, release, scratch, rounds
        self.minisat = {"MiniSat": MINISAT} if shutil.which("minisat") else {}

    def race(self, solvers: dict[str, Command], path: Path, rounds: int = 0) -> dict[str, float]:
        """The best time of each. They go in turns, so that a slow moment falls on all alike."""
        bare = self.scratch / "input.cnf"  # MiniSat cannot read SATLIB's trailer
        bare.write_bytes(re.sub(rb"(?ms)^%.*", b"", path.read_bytes()))
        formula, answers = load(path), set()
        best = dict.fromkeys(solvers, float("inf"))
        for _ in range(rounds or self.rounds):
            for name, command in solvers.items():
                elapsed, done = timed([*command, str(bare)])
                best[name] = min(best[name], elapsed)
                answers.add(answer_of(done, formula))
        if len(answers) != 1:
            sys.exit(f"the solvers disagree on {path.name}")
        return best

    def modern(self, files: list[Path]) -> None:
        solvers = self.minisat | {
            "compiled": solve(self.ours.compiled),
            "release, compiled": solve(self.release.compiled),
        }
        plain = {"plain": solve(self.ours.plain), "release, plain": solve(self.release.plain)}
        shown = [*solvers, *plain]
        for kind in ("DRAT", "LRAT"):
            proof = self.scratch / f"proof.{kind.lower()}"
            solvers[kind] = solve(self.ours.compiled, "--proof", str(proof))
        table("Seconds for `modern`", ["Formula", *shown])
        results = []
        for path in files:
            # A short run suffers more from a busy moment, so it gets more rounds.
            results.append(self.race(solvers, path, 2 * self.rounds) | self.race(plain, path))
            row([path.stem, *(f"{results[-1][name]:.2f}" for name in shown)])
        mean = {name: geometric_mean(result[name] for result in results) for name in results[0]}
        ratios("Ratios", "Baseline")
        for build, speed in (("compiled", 1.9), ("plain", 0.85)):
            baseline = mean[f"release, {build}"]
            ratio(f"`modern`, {build}, to the release", mean[build], baseline, " s", speed=speed)
        if self.minisat:
            ratio("`modern`, compiled, to MiniSat", mean["compiled"], mean["MiniSat"], " s")
        for kind in ("DRAT", "LRAT"):
            ratio(f"with a proof in {kind}, to without", mean[kind], mean["compiled"], " s")

    def textbook(self, path: Path) -> None:
        for build, *bins in zip(Builds._fields, self.ours, self.release, strict=True):
            best = self.race({str(bin): solve(bin, "--algorithm=cdcl") for bin in bins}, path)
            ratio(f"`cdcl` on {path.stem}, {build}, to the release", *best.values(), " s", speed=2)

    def large(self, path: Path) -> None:
        bins = (self.ours.compiled, self.release.compiled)
        turns = [
            [
                float(timed([str(bin / "python"), "-c", READING, str(path)])[1].stdout)
                for bin in bins
            ]
            for _ in range(3 * self.rounds)
        ]
        times = (1000 * min(own) for own in zip(*turns, strict=True))
        ratio(f"reading {path.stem}, compiled, to the release", *times, " ms", speed=4)
        if self.minisat:
            best = self.race({"ours": solve(self.ours.compiled), **self.minisat}, path)
            ratio(f"{path.stem} from start to verdict, to MiniSat", *best.values(), " s")

    def start_up(self) -> None:
        tiny = self.scratch / "tiny.cnf"
        tiny.write_text("p cnf 2 2\n1 2 0\n-1 2 0\n")
        commands = [solve(bin, str(tiny)) for bin in (self.ours.plain, self.release.plain)]
        turns = [[timed(command)[0] for command in commands] for _ in range(21)]
        times = (1000 * median(own) for own in zip(*turns, strict=True))
        ratio("`solve` on a tiny file, plain, to the release", *times, " ms")

    def checking(self) -> None:
        proof = str(self.scratch / "checked.drat")
        solving, _ = timed(solve(self.ours.compiled, "pigeonhole:8", "--proof", proof))
        checking, done = timed(
            [str(self.ours.compiled / "stepsat"), "check", "pigeonhole:8", proof]
        )
        if done.returncode:
            sys.exit("the proof of pigeonhole:8 does not check")
        ratio("checking the DRAT of `pigeonhole:8`, to writing it", checking, solving, " s")
