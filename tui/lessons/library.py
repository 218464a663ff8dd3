"""The bundled lessons, and finding the one that a user asks for."""

import os
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.source import read_source
from engine.text import listed, quoted
from tui.lessons.lesson import Lesson
from tui.lessons.reader import read_lesson
from tui.storage import Progress


class Listing(NamedTuple):
    name: str
    title: str
    path: Path

    def load(self) -> Lesson:
        return read_lesson(self.path.read_text("utf-8"), self.name, str(self.path))


@cache
def bundled_lessons() -> list[Listing]:
    """In order. A file is named for its place and its name: `03-propagation.toml`."""
    paths = sorted(Path(__file__).with_name("data").glob("*.toml"))
    return [Listing(p.stem[3:], tomllib.loads(p.read_text("utf-8"))["title"], p) for p in paths]


def find_lesson(wanted: str | None) -> Lesson:
    """By file, number or name; with none, the first that is not done."""
    listings = bundled_lessons()
    if wanted is None:
        progress = Progress()
        return next(
            (entry for entry in listings if not progress.is_done(entry.name)), listings[0]
        ).load()
    if not os.path.isfile(wanted):
        for number, entry in enumerate(listings, 1):
            if wanted.lower().lstrip("0") in (str(number), entry.name):
                return entry.load()
        if not (os.path.exists(wanted) or "." in wanted or os.sep in wanted):
            names = listed((entry.name for entry in listings), 20)
            raise InputError(
                f"there is no lesson {quoted(wanted)}; give 1 to {len(listings)}, or {names}"
            )
    source = read_source(wanted)
    if source.is_encoding_guessed:
        raise InputError("this is not UTF-8, as TOML must be; save it again as UTF-8", wanted)
    return read_lesson(source.text, os.path.realpath(wanted), wanted)


def lesson_after(lesson: Lesson) -> Listing | None:
    listings = bundled_lessons()
    names = [entry.name for entry in listings[:-1]]
    return listings[names.index(lesson.name) + 1] if lesson.name in names else None
