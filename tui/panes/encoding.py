"""The Encoding view: each rule of a puzzle, or each Tseitin definition, with its clauses."""

from engine.formula import Formula
from tui.panes.clause_rows import ClauseList, clause_used_by
from tui.spans import Span
from tui.widgets.rows import Row


class EncodingView(ClauseList):
    """In `entries`, a clause's number is its row, and its negative the heading before it."""

    laid_out_for: Formula | None = None

    def follow(self) -> None:
        formula = self.session.formula
        if formula is not self.laid_out_for:
            self.laid_out_for, self.entries = formula, list[int]()
            for number, rule in enumerate(formula.rules, 1):
                if number == 1 or rule != formula.rules[number - 2]:
                    self.entries.append(-number)
                self.entries.append(number)
            self.row_of = {entry: index for index, entry in enumerate(self.entries)}
            self.fresh = {formula.name(variable): variable for variable in formula.auxiliary}
        self._show(clause_used_by(self.session.run.last_step))

    def follow_selection(self) -> None:
        if not self.has_focus:
            self._show(self.session.clause)

    def row_count(self) -> int:
        return len(self.entries)

    def row(self, index: int) -> Row:
        entry, formula = self.entries[index], self.session.formula
        if entry > 0:
            row = self.clause_row(entry, word_room=self.page_width - 38)
            return row._replace(left=[Span("  "), *row.left])
        rule = formula.rule(-entry) or "already clauses, so kept as typed"
        variable = self.subject(index)[0]
        if not variable:
            return Row(body=[Span(rule, "heading")])
        name = formula.name(variable)
        body = [Span(name, "heading", variable), Span(rule.removeprefix(name), "heading")]
        if f"({formula.auxiliary[variable]})" not in rule:
            body.append(Span(f"   stands for {formula.auxiliary[variable]}", "muted"))
        return Row(body=body)

    def subject(self, index: int) -> tuple[int, int]:
        entry = self.entries[index]
        if entry > 0:
            return 0, entry
        name, is_definition, _ = self.session.formula.rule(-entry).partition(" ↔ ")
        return self.fresh.get(name, 0) if is_definition else 0, 0

    def _show(self, number: int) -> None:
        if number in self.row_of:
            self.place_cursor(self.row_of[number])
