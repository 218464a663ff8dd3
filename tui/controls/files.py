"""Taking things away: saving the run, and exporting the moment. No file is overwritten unasked."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from engine.errors import StepsatError
from engine.formats.dimacs_names import dimacs_lines
from engine.formats.output import write_lines
from engine.history import saved
from engine.history.run import Run
from engine.insight.dot import graph_dot, refutation_dot, tree_dot
from engine.insight.handout import handout
from engine.steps import Step
from engine.text import plain
from tui.screens.choice import ChoiceScreen
from tui.svg import svg_of
from tui.widgets.menu import Item
from tui.widgets.prompt import Ask

if TYPE_CHECKING:
    from tui.screens.main import MainScreen

MOST_HANDOUT_STEPS = 5000

Content = Callable[[], Iterable[str]]


class Files:
    def __init__(self, screen: "MainScreen") -> None:
        self.screen, self.session = screen, screen.session

    def save(self) -> None:
        self.screen.player.stop()
        self._ask_where(
            "Save the run as", ".stepsat.json", lambda: [saved.to_text(self.session.run).rstrip()]
        )

    def export(self) -> None:
        self.screen.player.stop()
        session, formula = self.session, self.session.formula
        picture = svg_of(self.screen.app, formula.title)  # before a menu covers it
        kinds: list[tuple[str, str, Content]] = [
            ("Implication graph", "-graph.dot", lambda: graph_dot(session.search, session.cut())),
            ("Search tree", "-tree.dot", lambda: tree_dot(session.run.tree, formula)),
            (
                "The steps so far",
                ".md",
                lambda: handout(formula, session.search.options, _told(session.run)),
            ),
            ("This screen", ".svg", lambda: [picture]),
            ("The formula", "-export.cnf", lambda: dimacs_lines(formula)),
        ]
        if refutation := session.refutation():
            kinds.append(("Refutation", "-proof.txt", lambda: refutation.numbered_lines(formula)))
            kinds.append(
                ("Refutation graph", "-proof.dot", lambda: refutation_dot(refutation, formula))
            )
        formats = {
            "dot": "Graphviz DOT",
            "md": "Markdown",
            "svg": "SVG",
            "cnf": "DIMACS",
            "txt": "numbered text",
        }
        items = [
            Item(
                label,
                formats[suffix.rpartition(".")[2]],
                partial(self._ask_where, "Export to", suffix, content),
            )
            for label, suffix, content in kinds
        ]
        self.screen.app.push_screen(ChoiceScreen("Export", items))

    def _ask_where(self, label: str, suffix: str, content: Content) -> None:
        def answer(text: str) -> None:
            path = os.path.expanduser(text.strip())
            if not path:
                raise StepsatError("there is no file name; type one, or press Esc")
            if os.path.isdir(path):
                raise StepsatError(f"{path} is a folder; add a file name")
            if os.path.lexists(path):
                self._confirm(
                    path, content, lambda: self.screen.prompt.open(replace(ask, text=text))
                )
            else:
                self._write(path, content)

        title = re.sub(r"(\.stepsat)?\.\w+$", "", self.session.formula.title)
        stem = "-".join(re.findall(r"\w+", title))[:40] or "formula"
        ask = Ask(
            label, answer, "A path, from the folder that stepsat was started in.", stem + suffix
        )
        self.screen.prompt.open(ask)

    def _confirm(self, path: str, content: Content, ask_again: Callable[[], None]) -> None:
        def answer(text: str) -> None:
            if text:
                self._write(path, content)
            else:  # a second Enter, pressed in haste, must not count as a yes
                ask_again()

        hint = f"{plain(path)} exists already."
        ask = Ask(
            "Overwrite it?",
            answer,
            hint,
            placeholder="y: yes   n: no",
            on_cancel=ask_again,
            is_yes_or_no=True,
        )
        self.screen.prompt.open(ask)

    def _write(self, path: str, content: Content) -> None:
        write_lines(path, content())
        self.session.tell(f"Wrote {plain(path)}.", "good")


def _told(run: Run) -> Iterator[tuple[Step, str]]:
    if run.position > MOST_HANDOUT_STEPS:
        raise StepsatError(
            f"this is over {MOST_HANDOUT_STEPS:,} steps; use 'stepsat trace --markdown'"
        )
    again = Run(run.formula, run.search.options)
    again.preload(run.moves)
    while again.position < run.position and (step := again.step()):
        yield step, again.explain(step)
