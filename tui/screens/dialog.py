"""The base of the screens that open over another."""

from typing import ClassVar

from textual import events
from textual.binding import Binding
from textual.screen import ModalScreen


class Dialog(ModalScreen[None]):
    BINDINGS: ClassVar = [Binding("escape", "close", show=False)]

    def action_close(self) -> None:
        if self.is_active:
            self.dismiss()

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.action_close()
