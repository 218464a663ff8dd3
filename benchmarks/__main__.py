"""`make bench`: builds stepsat both ways, measures it, and prints the tables of the docs."""

import argparse
import platform
import tempfile
from pathlib import Path

from benchmarks import solving
from benchmarks.formulas import write_generated
from benchmarks.report import targets
from benchmarks.screen import ScreenBench
from scripts.installs import ROOT, build_wheel, install

PUBLIC_DATA = ROOT.parent / "shared" / "data"


def public_or(path: str, stand_in: str) -> str:
    return str(PUBLIC_DATA / path) if (PUBLIC_DATA / path).exists() else stand_in


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench ARGS=...", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="CNF files to solve (default: generated ones)")
    add("--only", choices=("solving", "screen"))
    add("--rounds", type=int, default=3, help="runs of each solver on each file; the best counts")
    add(
        "--large", default=public_or("cnf/bmc-ibm-1.cnf", "random:13115"), help="for key to repaint"
    )
    add("--sudokus", default=public_or("sudoku/top95.txt", "hard"), help="a file of sudokus")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        plain_wheel = build_wheel(scratch / "plain-wheel", STEPSAT_COMPILE="0")
        plain = install(scratch / "plain", str(plain_wheel), "cdclkit")
        print(f"Python {platform.python_version()} on {platform.system()}, {platform.machine()}")
        if arguments.only != "screen":
            compiled = install(scratch / "compiled", str(build_wheel(scratch / "compiled-wheel")))
            if "compiled" not in solving.timed([str(compiled / "stepsat"), "--version"])[1].stdout:
                print("There is no C compiler, so the 'compiled' build is plain Python too.")
            folder = arguments.folder or scratch
            if arguments.folder is None:
                write_generated(folder)
            if not (files := sorted(folder.glob("*.cnf"))):
                parser.error(f"there are no .cnf files in {folder}")
            solving.compare_solvers(files, plain, compiled, scratch, arguments.rounds)
            solving.start_up(plain, scratch)
            solving.sudokus(plain, arguments.sudokus)
        if arguments.only != "solving":
            targets("The screen, plain Python")
            bench = ScreenBench(plain, scratch)
            bench.first_frame()
            for algorithm in ("cdcl", "modern"):
                bench.keys(arguments.large, algorithm)
                bench.travel(algorithm)
            bench.large_sudoku()


main()
