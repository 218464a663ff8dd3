"""How a board's cell looks. Each kind has a mark of its own, besides its colour."""

from math import ceil

from engine.insight.cuts import conflict_of
from engine.insight.phrases import reason_label
from puzzles.board import FILL, Cell, Choice
from tui.inks import PAINTS
from tui.session import Session
from tui.spans import Line, Span, width_of

_KEY = [
    ("given", "strong"),
    ("[decided]", "decision"),
    ("implied", "implied"),
    ("!conflict", "conflicting blamed"),
    ("›clause", "plain involved"),
]
LEGEND = [  # longest first
    [span for text, ink in _KEY for span in (Span(gap), Span(text, ink))] for gap in ("  ", " ")
]


class CellPainter:
    def __init__(self, session: Session, shows_clause: bool) -> None:
        self.session = session
        search = self.search = session.search
        literals = search.clauses.literals
        self.given = {literals[number][0] for number in session.formula.givens}
        blamed = [conflict_of(search)]
        if core := session.core():
            blamed = [number for number in core if number in session.formula.givens] or blamed
        self.blamed = {abs(literal) for number in blamed for literal in literals[number]}
        self.involved = set(map(abs, literals[session.clause]))
        if shows_clause and not session.clause:
            self.involved = {session.variable}

    def span(self, cell: Cell, row: int, has_cursor: bool) -> Span:
        choice = self._shown_choice(cell)
        is_middle = row == (cell.height - 1) // 2
        if choice:
            is_drawn = is_middle or choice.symbol == FILL
            text, ink = cell.face(choice) if is_drawn else " " * cell.width, self._ink(choice)
            if is_middle and self._is_decided(choice):
                text = _marked(text, "[", "]")
        else:
            text, ink = self._candidates(cell, row), "muted"
        variables = [abs(option.literal) for option in cell.choices]
        if not self.blamed.isdisjoint(variables):
            text, ink = (
                _marked(text, "!") if is_middle else text,
                f"{'conflicting' if choice else ink} blamed",
            )
        elif not self.involved.isdisjoint(variables):
            text, ink = _marked(text, "›") if is_middle else text, f"{ink} involved"
        elif cell.is_shaded:
            ink += " shaded"
        if has_cursor:
            return Span(
                text.replace(FILL, "▓"),
                "strong selected" if "paint" not in ink else "strong cursor",
            )
        return Span(text, ink)

    def caption(self, cell: Cell, typed: str, width: int) -> Line:
        """The cell under the cursor, in words. Short of room, the cursor says which cell it is."""
        lead, (first, *rest) = self._describe(cell, typed)
        line = [Span(f" {cell.name}: ", "strong"), first._replace(text=lead + first.text), *rest]
        return line if width_of(line) <= width else [Span(" " + first.text), *rest]

    def _describe(self, cell: Cell, typed: str) -> tuple[str, Line]:
        """Opening words that can be spared, and the rest."""
        trail, choice = self.search.trail, self._shown_choice(cell)
        if typed:
            return "", [Span(f"{typed}…", "decision")]
        if choice is None:
            options = [
                c.key if c.key == c.symbol else f"{c.key} {'no' if c.is_blank else c.symbol}"
                for c in cell.candidates(trail.value)
            ]
            separator = " " if all(len(option) < 3 for option in options) else ", "
            if not options:
                return "", [Span("no candidate is left")]
            return "may be ", [Span(separator.join(options))]
        variable = abs(choice.literal)
        how = "given" if choice.literal in self.given else "free to choose"
        if how != "given" and trail.value[variable] is not None:
            how = f"{reason_label(trail.reason_of[variable])}, level {trail.level_of[variable]}"
        return "", [Span(self.session.formula.name(choice.literal)), Span(f", {how}", "muted")]

    def _shown_choice(self, cell: Cell) -> Choice | None:
        """Givens show before they have been propagated, and a model shows whole."""
        model = self.search.model
        for choice in cell.choices:
            if choice.literal in self.given or (
                model and model[abs(choice.literal) - 1] == choice.literal
            ):
                return choice
        return cell.chosen(self.search.trail.value)

    def _is_decided(self, choice: Choice) -> bool:
        trail = self.search.trail
        return bool(trail.value[choice.literal]) and trail.is_decision(choice.literal)

    def _ink(self, choice: Choice) -> str:
        if choice.colour:
            return f"paint-{(choice.colour - 1) % len(PAINTS)}"
        if choice.literal in self.given:
            return "strong"
        return "decision" if self._is_decided(choice) else "faint" if choice.is_blank else "implied"

    def _candidates(self, cell: Cell, row: int) -> str:
        """Pencil marks: each in its own place if all have room, else those left once they fit."""
        value = self.search.trail.value
        hints = [
            choice.hint if value[choice.literal] is None else " " * len(choice.hint)
            for choice in cell.choices
        ]
        a_row = ceil(len(hints) / cell.height)
        for gap in (" ", ""):
            if hints[0] and len(gap.join(hints[:a_row])) < cell.width:
                return (
                    gap.join(hints[row * a_row : (row + 1) * a_row])
                    .ljust(len(gap.join(hints[:a_row])))
                    .center(cell.width)
                )
        left = ("" if len(hints) < 10 else " ").join(hint for hint in hints if hint.strip())
        if left and len(left) < cell.width:
            return left.center(cell.width)
        return cell.face(None) if row == (cell.height - 1) // 2 else " " * cell.width


def _marked(text: str, before: str, after: str = "") -> str:
    """Put marks round what a cell shows, or over its edges if there is no room."""
    start, end = len(text) - len(text.lstrip()), len(text.rstrip())
    if end - start == len(text) - 1 > 2:  # one spare column: better one mark than a lost letter
        return before + text.strip()
    if not text.strip():
        start, end = 1, len(text) - 1
    start, end = max(1, start), min(len(text) - len(after), end) if len(text) > 2 else len(text)
    after = after if len(text) > 2 else ""
    return text[: start - 1] + before + text[start:end] + after + text[end + len(after) :]
