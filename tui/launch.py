"""What the command line or a link asks the app to open."""

from typing import TYPE_CHECKING, Any, NamedTuple

from engine.history.run import Run
from engine.options import Options
from tui.session import Hand

if TYPE_CHECKING:
    from puzzles.experiments import Experiment
    from tui.lessons.lesson import Lesson


class Launch(NamedTuple):
    run: Run | None = None
    options: dict[str, Any] | None = None  # those that the user named, for whatever is opened next
    lesson: "Lesson | None" = None
    rival: Options | None = None
    is_quiz: bool = False
    is_ascii: bool = False
    notation: dict[str, Any] | None = None
    hand: Hand | None = None
    shows_map: bool = False
    experiment: "Experiment | None" = None
    view: str = ""
    link: str = ""  # to follow, in place of all else
