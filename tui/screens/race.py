"""The race: two configurations on one formula, each given the same number of steps."""

import time
from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.screen import Screen

from engine.formula import Formula
from engine.history.run import Run
from engine.options import Options
from tui.panes.header import state_badge
from tui.panes.learned import LearnedPane
from tui.panes.timeline import TimelineStrip
from tui.panes.trail import TrailPane
from tui.player import FLAT_OUT, SLICE_SECONDS, Player, describe_speed
from tui.screens.settings import SettingsScreen
from tui.session import Session
from tui.spans import Line, Span, fitted, key_hints, width_of
from tui.widgets.drawing import Lines

COUNTERS = ("steps", "decisions", "propagations", "conflicts", "learned")
STRIDE = 200  # steps for each lane in turn, when nothing has to be seen in between


class Lane(Vertical):
    def __init__(self, run: Run) -> None:
        super().__init__()
        self.session = Session(run, self.redraw)
        self.seconds = 0.0
        self.rival: Lane | None = None
        self.board, self.timeline = Lines("counters"), TimelineStrip(self.session)
        self.panes = (TrailPane(self.session), LearnedPane(self.session))

    def compose(self) -> ComposeResult:
        yield from (self.board, self.timeline, *self.panes)

    def on_resize(self) -> None:
        self.redraw()

    def advance_to(self, step: int) -> None:
        run, started = self.session.run, time.perf_counter()
        while run.position < step and not run.is_over:
            run.play(SLICE_SECONDS, until=step)
        self.seconds += time.perf_counter() - started

    def redraw(self) -> None:
        assert self.rival is not None
        width, own, other = (
            self.size.width - 2,
            self.session.run.stats,
            self.rival.session.run.stats,
        )
        badge = state_badge(self.session)
        name = Span(self.session.search.options.describe(), "heading")
        lines: list[Line] = [[*fitted([name], max(0, width - width_of([badge]))), badge]]
        for counter in COUNTERS:
            length = round(max(0, width - 25) * own[counter] / max(1, own[counter], other[counter]))
            lines.append(
                [
                    Span(f"{counter:<13}", "muted"),
                    Span(f"{own[counter]:>11,} "),
                    Span("━" * length, "bar"),
                ]
            )
        self.board.show([*lines, [Span(f"{'time':<13}", "muted"), Span(f"{self.seconds:>9.2f} s")]])
        self.timeline.redraw()
        for pane in self.panes:
            pane.redraw()


class Race(Session):
    """Two lanes as one session, so that the player can play them."""

    def __init__(self, lanes: tuple[Lane, Lane], on_change: Callable[[], object]) -> None:
        super().__init__(lanes[0].session.run, on_change)
        self.lanes = lanes

    def play(self, seconds: float, is_there: Callable[[], bool] | None, until: int) -> bool:
        deadline = time.perf_counter() + seconds
        while True:
            self.advance(1 if is_there else STRIDE)
            if self.has_ended() or (is_there and is_there()):
                return False
            if time.perf_counter() >= deadline:
                return True

    def advance(self, steps: int) -> None:
        goal = max(lane.session.run.position for lane in self.lanes) + steps
        for lane in self.lanes:
            lane.advance_to(goal)

    def has_ended(self) -> bool:
        return all(lane.session.run.is_over for lane in self.lanes)

    def play_stopper(self) -> None:
        return None

    def pacer(self) -> Callable[[], bool]:
        return lambda: True


class RaceScreen(Screen[None]):
    BINDINGS: ClassVar = [
        Binding("space", "step", "Step"),
        Binding("p", "play", "Play"),
        Binding("plus,equals_sign", "speed(1)", "Faster"),
        Binding("minus", "speed(-1)", "Slower"),
        Binding("e", "end", "End"),
        Binding("r", "reset", "Reset"),
        Binding("1", "configure(0)", "Left"),
        Binding("2", "configure(1)", "Right"),
        Binding("escape", "dismiss", "Back"),
        Binding("q", "app.quit", "Quit"),
    ]

    def __init__(self, formula: Formula, first: Options, second: Options) -> None:
        super().__init__()
        self.formula = formula
        self.lanes = (Lane(Run(formula, first)), Lane(Run(formula, second)))
        self.lanes[0].rival, self.lanes[1].rival = self.lanes[::-1]
        self.header, self.race = Lines("header"), Race(self.lanes, self._show)
        self.player = Player(self, self.race, self._show)
        self.player.speed = 30

    def compose(self) -> ComposeResult:
        keys = Lines("key-bar")
        pairs = [
            ("space", "Step"),
            ("p", "Play"),
            ("+ -", "Speed"),
            ("e", "End"),
            ("r", "Reset"),
            ("1 2", "Settings"),
            ("Esc", "Back"),
        ]
        keys.show([key_hints(pairs)])
        yield from (self.header, Horizontal(*self.lanes), keys)

    def on_mount(self) -> None:
        self._show()

    def action_step(self) -> None:
        self.player.stop()
        self.player.attempt(lambda: self.race.advance(1))
        self._show()

    def action_play(self) -> None:
        (self.player.stop if self.player.activity else self.player.play)()

    def action_speed(self, notches: int) -> None:
        self.player.change_speed(notches)

    def action_end(self) -> None:
        self.player.speed = FLAT_OUT
        self.player.play()

    def action_reset(self) -> None:
        self.player.stop()
        self.race.notice = None
        for lane in self.lanes:
            lane.session.run.reset()
            lane.seconds = 0.0
        self._show()

    def action_configure(self, side: int) -> None:
        def restart(_: Formula | None, options: Options) -> None:
            self.lanes[side].session.adopt(Run(self.formula, options))
            self.action_reset()

        self.player.stop()
        self.app.push_screen(SettingsScreen(None, self.lanes[side].session.search.options, restart))

    def _show(self) -> None:
        for lane in self.lanes:
            lane.session.moved()
        runs = sorted(
            (lane.session.run for lane in self.lanes),
            key=lambda run: (not run.is_over, run.position),
        )
        state = Span(
            f"{'▶' if self.player.activity else 'paused at'} {describe_speed(self.player.speed)}",
            "muted",
        )
        if runs[0].is_over:
            is_tie = runs[1].is_over and runs[0].position == runs[1].position
            winner = "A tie" if is_tie else f"{runs[0].search.options.describe()} wins"
            state = Span(f"{winner}, in {runs[0].position:,} steps", "good")
        if self.race.notice and self.race.notice.ink == "error":
            state = Span(self.race.notice.text, "error")
        self.header.show(
            [[Span("Race  ", "heading"), state, Span(f"  {self.formula.title}", "strong")]]
        )
