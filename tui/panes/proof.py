"""The Proof view: the refutation, to be unfolded from the empty clause down to the input."""

from typing import NamedTuple

from engine.proofs.refutation import label_of
from engine.text import counted
from tui.panes.clause_rows import pivot_spans
from tui.panes.pane import ListPane
from tui.spans import Span, prose, wrapped
from tui.widgets.rows import Row


class Branch(NamedTuple):
    depth: int
    number: int
    pivot: int  # what it is resolved on in its parent's derivation; 0 for the first


class ProofView(ListPane):
    def follow(self) -> None:
        self.empty_text = "After UNSATISFIABLE, the resolution proof of it appears here."
        self.branches: list[Branch] = []
        self.notes = [[Span("Enter", "key"), Span(" unfolds", "muted")], []]
        if refutation := self.session.refutation():
            self.branches = [Branch(0, refutation.root, 0)]
            self._unfold(0)
        self.place_cursor(0)

    def prepare(self) -> None:
        super().prepare()
        session, refutation = self.session, self.session.refutation()
        self.footer = []
        if refutation and "core" not in session.secrets:
            derived = counted(len(refutation.used) - len(refutation.core), "derived clause")
            text = (
                f"{derived}, from a core of {len(refutation.core):,}. `M` makes the core minimal."
            )
            text = session.shrinker.summary() if session.shrinker else text
            lines = wrapped(prose(text, "muted"), self.page_width - 1)[
                : max(1, self.size.height // 3)
            ]
            self.footer = [[Span(" "), *line] for line in lines]

    def row_count(self) -> int:
        return len(self.branches)

    def row(self, index: int) -> Row:
        session, (depth, number, pivot) = self.session, self.branches[index]
        recorder = session.run.recorder
        is_derived = bool(recorder.chain(number))
        glyph = "·" if not is_derived else "▾" if self._is_unfolded(index) else "▸"
        indent = " " * min(2 * depth, self.page_width // 3)
        left = [
            Span(f"{indent}{glyph} ", "key"),
            Span(f"{label_of(number)} ", "learned" if is_derived else "muted"),
        ]
        body = pivot_spans(session, recorder.clause(number), pivot)
        if not is_derived and (rule := session.formula.rule(number)):
            body.append(Span(f"   {rule}", "faint"))
        return Row(left, body, [] if is_derived else [Span(" input", "heading")])

    def subject(self, index: int) -> tuple[int, int]:
        number = self.branches[index].number
        return 0, number if self.session.search.clauses.is_active(number) else 0

    def activate(self, index: int, literal: int) -> None:
        if not self._is_unfolded(index):
            self._unfold(index)
        else:
            end = index + 1
            while (
                end < len(self.branches) and self.branches[end].depth > self.branches[index].depth
            ):
                end += 1
            del self.branches[index + 1 : end]
        self.redraw()

    def _is_unfolded(self, index: int) -> bool:
        following = self.branches[index + 1 : index + 2]
        return bool(following) and following[0].depth > self.branches[index].depth

    def _unfold(self, index: int) -> None:
        recorder, (depth, number, _) = self.session.run.recorder, self.branches[index]
        if chain := recorder.chain(number):
            partners = [
                Branch(depth + 1, step.partner, step.pivot) for step in recorder.resolutions(number)
            ]
            self.branches[index + 1 : index + 1] = [Branch(depth + 1, chain[0], 0), *partners]
