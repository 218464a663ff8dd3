"""`make bench`: builds this checkout and the release, and prints the tables of the docs."""

import argparse
import platform
import tempfile
from pathlib import Path

from benchmarks.formulas import generated, write
from benchmarks.local_search import local_search
from benchmarks.report import ratios, table
from benchmarks.screen import ScreenBench
from benchmarks.site import measure_site
from benchmarks.solving import Builds, SolvingBench, timed
from scripts.installs import RELEASE, ROOT, build_wheel, install
from stepsat import load

PUBLIC_DATA = ROOT.parent / "shared" / "data"
PARTS = ("solving", "local", "screen", "site")


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench ARGS=...", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="CNF files to solve (default: generated ones)")
    add("--only", choices=PARTS)
    add(
        "--rounds", type=int, default=3, help="runs on each file, or twice as many; the best counts"
    )
    arguments = parser.parse_args()
    parts = [arguments.only] if arguments.only else PARTS
    files = sorted(arguments.folder.glob("*.cnf")) if arguments.folder else []
    if arguments.folder and not files:
        parser.error(f"there are no .cnf files in {arguments.folder}")
    print(f"Python {platform.python_version()} on {platform.system()}, {platform.machine()}")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        ours = builds(scratch / "ours")
        large = public_or(scratch, "cnf/bmc-ibm-1.cnf", "queens:32")
        if "solving" in parts:
            release = builds(scratch / "release", RELEASE)
            bench = SolvingBench(ours, release, scratch, arguments.rounds)
            bench.modern(files or [write(scratch, *entry) for entry in generated().items()])
            bench.textbook(public_or(scratch, "benchmark/uuf100-01.cnf", "random:100"))
            bench.large(large)
            bench.start_up()
            bench.checking()
        if "local" in parts:
            local_search(ours.compiled)
        if "screen" in parts:
            measure_screen(ScreenBench(ours.plain, scratch), large)
        if "site" in parts:
            measure_site(ours.compiled, scratch)


def measure_screen(bench: ScreenBench, large: Path) -> None:
    ratios("The screen, plain Python", "Empty app")
    bench.first_frame()
    bench.steps("example:learning")
    bench.steps(str(large), skip="c")
    bench.steps("sudoku:hard", skip="n")
    headings = [
        "Run",
        "Slowest step back",
        "Median jump",
        "Slowest jump",
        "Slowest pause",
        "Memory",
    ]
    table("Travelling, in milliseconds", headings)
    for algorithm in ("cdcl", "modern"):
        for has_board in (False, True):
            bench.travel(algorithm, has_board)


def builds(folder: Path, commit: str = "") -> Builds:
    compiled = install(folder / "compiled", str(build_wheel(folder / "compiled-wheel", commit)))
    if "compiled" not in timed([str(compiled / "stepsat"), "--version"])[1].stdout:
        print("There is no C compiler, so the 'compiled' build is plain Python too.")
    wheel = build_wheel(folder / "plain-wheel", commit, STEPSAT_COMPILE="0")
    return Builds(compiled, install(folder / "plain", str(wheel)))


def public_or(scratch: Path, path: str, stand_in: str) -> Path:
    if (PUBLIC_DATA / path).exists():
        return PUBLIC_DATA / path
    return write(scratch, stand_in.replace(":", "-"), load(stand_in))


main()
