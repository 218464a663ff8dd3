"""A short menu."""

from collections.abc import Callable
from functools import partial

from textual.app import ComposeResult

from tui.screens.dialog import Dialog
from tui.spans import Span, key_hints
from tui.widgets.menu import Item, Menu


class ChoiceScreen(Dialog):
    def __init__(self, title: str, items: list[Item]) -> None:
        super().__init__()
        closing = [
            item._replace(action=item.action and partial(self._choose, item.action))
            for item in items
        ]
        self.menu = Menu(closing, [Span(title, "strong")])
        self.menu.hints = key_hints([("Enter", "choose"), ("Esc", "cancel")])
        self.menu.styles.height = len(items) + 2
        self.menu.add_class("narrow")

    def compose(self) -> ComposeResult:
        yield self.menu

    def _choose(self, action: Callable[[], object]) -> None:
        self.action_close()
        action()
