"""The one list that every pane and menu uses. A million rows cost no more than a screenful."""

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from textual.binding import Binding
from textual.geometry import clamp

from tui.spans import Line, Span, fitted, width_of, wrapped
from tui.widgets.scroller import Scroller


class Row(NamedTuple):
    """`body` gives way when the row is too long; `left` and `right` keep their places."""

    left: Sequence[Span] = ()
    body: Sequence[Span] = ()
    right: Sequence[Span] = ()
    under: str = ""
    is_marked: bool = False  # the last step used it


class RowList(Scroller):
    BINDINGS: ClassVar = [
        Binding("down,j", "move(1)", "Next row"),
        Binding("up,k", "move(-1)", "Previous row"),
        Binding("pagedown", "page(1)", "Next page"),
        Binding("pageup", "page(-1)", "Previous page"),
        Binding("home", "page(-1000000)", "First row"),
        Binding("end", "page(1000000)", "Last row"),
        Binding("right", "sideways(1)", "Next literal of the row"),
        Binding("left", "sideways(-1)", "Previous literal of the row"),
        Binding("enter", "activate", "Act on the row or literal"),
    ]
    shows_cursor_unfocused = False

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self.cursor = 0
        self.column = -1  # which literal of the cursor's row is chosen; -1 for the row itself
        self.empty_text = ""

    def row_count(self) -> int:
        raise NotImplementedError

    def row(self, index: int) -> Row:
        raise NotImplementedError

    def activate(self, index: int, literal: int) -> None:
        """Enter was pressed on a row, or on one of its literals."""

    def cursor_moved(self) -> None:
        """The user has moved the cursor."""
        self.redraw()

    def chosen_literal(self) -> int:
        literals = self._literals() if self.column >= 0 else []
        return literals[self.column] if self.column < len(literals) and literals else 0

    def place_cursor(self, index: int) -> None:
        self.cursor, self.column = clamp(index, 0, max(0, self.row_count() - 1)), -1
        self.reveal(self.cursor)

    def line_count(self) -> int:
        count = self.row_count()
        self.cursor = min(self.cursor, max(0, count - 1))
        return count or len(self._empty_lines())

    def line_at(self, index: int) -> tuple[Line, str]:
        if not self.row_count():
            return [Span(" "), *self._empty_lines()[index]], ""
        row = self.row(index)
        has_cursor = index == self.cursor and (self.has_focus or self.shows_cursor_unfocused)
        gutter = Span("▸", "key") if row.is_marked else Span("▌" if has_cursor else " ", "bar")
        room = max(0, self.page_width - 1 - width_of(row.left) - width_of(row.right))
        body = list(row.body)
        if has_cursor and self.column >= 0:
            body = _with_literal_in_sight(body, self.column, room)
        under = "cursor" if has_cursor else "recent" if row.is_marked else row.under
        return [gutter, *row.left, *fitted(body, room), *row.right], under

    def clicked(self, index: int, x: int, span: Span | None, times: int) -> None:
        if index >= self.row_count():
            return
        self.cursor, self.column = index, -1
        if span and span.literal in self._literals():
            self.column = self._literals().index(span.literal)
        self.cursor_moved()
        if times == 2 and self.column < 0:
            self.action_activate()

    def action_move(self, rows: int) -> None:
        self.place_cursor(self.cursor + rows)
        self.cursor_moved()

    def action_page(self, pages: int) -> None:
        self.action_move(pages * self.page_height)

    def action_sideways(self, literals: int) -> None:
        self.column = clamp(self.column + literals, -1, len(self._literals()) - 1)
        self.cursor_moved()

    def action_activate(self) -> None:
        if self.row_count():
            self.activate(self.cursor, self.chosen_literal())

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self.redraw()

    def _literals(self) -> list[int]:
        body = self.row(self.cursor).body if self.cursor < self.row_count() else ()
        return [span.literal for span in body if span.literal]

    def _empty_lines(self) -> list[Line]:
        return wrapped([Span(self.empty_text, "muted")], self.page_width - 1)


def _with_literal_in_sight(body: Line, column: int, room: int) -> Line:
    places = [place for place, span in enumerate(body) if span.literal]
    if column >= len(places):
        return body
    place = places[column]
    body[place] = body[place]._replace(ink=f"{body[place].ink} selected")
    start = place
    while start and width_of(body[start - 1 : place + 1]) < room - 3:
        start -= 1
    return [Span("… ", "muted"), *body[start:]] if start else body
