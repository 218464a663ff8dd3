"""How quickly the screen answers, measured from outside the process."""

from pathlib import Path
from statistics import median

from benchmarks.report import target
from benchmarks.terminal import Terminal
from engine.dice import Dice
from engine.formats.dimacs_names import dimacs_lines
from engine.formats.output import write_lines
from engine.formula import Formula
from stepsat import load

EMPTY_APP = """
from textual.app import App
class Empty(App):
    def get_default_screen(self):
        screen = super().get_default_screen()
        screen.render = lambda: "ready"
        return screen
Empty().run()
"""
LONG_RUN = "random:2350"  # 10,011 clauses, and far too hard to finish


class ScreenBench:
    def __init__(self, bin: Path, scratch: Path) -> None:
        self.bin, self.scratch = bin, scratch

    def open(self, *words: str) -> Terminal:
        return Terminal([str(self.bin / "stepsat"), *words], self.scratch)

    def first_frame(self) -> None:
        empty, ours = [], []
        for _ in range(7):
            with Terminal([str(self.bin / "python"), "-c", EMPTY_APP], self.scratch) as terminal:
                empty.append(terminal.first_frame("ready"))
            with self.open("example:learning") as terminal:
                ours.append(terminal.first_frame("unresolved"))
        name = f"first frame (an empty Textual app: {median(empty):.0f} ms)"
        target(name, median(ours), 2 * median(empty), " ms")

    def keys(self, source: str, algorithm: str) -> None:
        """The graph is open, as it is from the start at this size."""
        with self.open(source, "--algorithm", algorithm) as terminal:
            terminal.first_frame("Next")
            times = [terminal.press(" ") for _ in range(20)]
            terminal.press("c")
            terminal.wait_for("ANALYZING")
            times += [terminal.press(" ") for _ in range(20)]
            terminal.wait_for("Graph")
        name = f"key to repaint, {Path(source).name}, {algorithm}"
        target(f"{name}, median", median(times), 30, " ms")
        target(f"{name}, slowest of {len(times)}", max(times), None, " ms")

    def travel(self, algorithm: str) -> None:
        path = self.scratch / "long-run.cnf"
        write_lines(path, dimacs_lines(Formula(load(LONG_RUN).clauses)))
        with self.open(str(path), "--algorithm", algorithm) as terminal:
            terminal.first_frame("Next")
            self._go_to(terminal, 100_000)
            backs = [terminal.press("b") for _ in range(10)]
            dice = Dice(1)
            jumps = [self._go_to(terminal, 1 + dice.below(99_000)) for _ in range(20)]
            pauses = []
            for _ in range(5):
                terminal.start("e", 0.5)
                pauses.append(terminal.press("p"))
            self._go_to(terminal, 1_000_000)
            memory = terminal.peak_megabytes()
        target(f"step back, slowest of {len(backs)}, {algorithm}", max(backs), 100, " ms")
        target(f"jump in 100,000 steps, median, {algorithm}", median(jumps), 100, " ms")
        target(
            f"jump in 100,000 steps, slowest of {len(jumps)}, {algorithm}", max(jumps), 100, " ms"
        )
        target(f"pause, slowest of {len(pauses)}, {algorithm}", max(pauses), 100, " ms")
        target(f"peak memory after a million steps, {algorithm}", memory, 300, " MB")

    def large_sudoku(self) -> None:
        with self.open("sudoku:large") as terminal:
            opening = terminal.first_frame("may be")
            times = [terminal.press(key) for key in [" ", "\x1b[C", " ", "\x1b[B"] * 4]
            terminal.press("n")
            terminal.wait_for("DECIDING")
            times += [terminal.press(" ") for _ in range(16)]
        target("16×16 sudoku, first frame", opening, 2000, " ms")
        target("16×16 sudoku, key to repaint, median", median(times), 50, " ms")
        target(f"16×16 sudoku, key to repaint, slowest of {len(times)}", max(times), None, " ms")

    def _go_to(self, terminal: Terminal, step: int) -> float:
        terminal.press(f"g{step}")
        elapsed = terminal.press("\r")
        terminal.wait_for(f"step {step:,}")
        return elapsed
