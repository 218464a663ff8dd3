"""Standard output and standard error, for the commands that have no screen."""

import io
import os
import sys
import time
from collections.abc import Iterable, Sequence

from engine.glyphs import to_ascii

# Away from the screen's fixed cells, there is room to spell connectives as they are typed.
_TYPED = str.maketrans({"→": "->", "↔": "<->", "⊕": "xor", "≠": "!=", "⊤": "true", "⊥": "false"})
_wants_ascii = False


def prepare_streams() -> None:
    """A terminal that lacks our symbols gets their ASCII twins, and never an encoding error."""
    global _wants_ascii
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by whoever started us
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
    _wants_ascii = not (sys.stdout.encoding or "").lower().startswith("utf")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def write_a_file() -> None:
    """Output that a program will read is UTF-8, whatever the terminal's encoding."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


def use_ascii() -> None:
    global _wants_ascii
    _wants_ascii = True


def wants_ascii() -> bool:
    return _wants_ascii


def as_shown(text: str) -> str:
    return to_ascii(text.translate(_TYPED)) if _wants_ascii else text


def say(lines: str | Iterable[str]) -> None:
    for line in [lines] if isinstance(lines, str) else lines:
        sys.stdout.write(as_shown(line) + "\n")


def warn(message: str) -> None:
    if message:
        print(f"stepsat: warning: {message}", file=sys.stderr)


def aligned(cells: Sequence[str], widths: Sequence[int], left_count: int = 1) -> str:
    """A table's row: the first cells flush left, the rest flush right."""
    padded = (
        cell.ljust(width) if index < left_count else cell.rjust(width)
        for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
    )
    return "  ".join(padded).rstrip()


class StatusLine:
    """One line on a terminal's standard error, redrawn in place. A quick job never shows it."""

    DELAY, INTERVAL = 0.3, 0.1

    def __init__(self) -> None:
        self.is_wanted = sys.stderr.isatty()
        self.is_shown = False
        self.due = time.monotonic() + self.DELAY

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self.is_shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def show(self, text: str) -> None:
        if self.is_wanted and time.monotonic() >= self.due:
            self.is_shown, self.due = True, time.monotonic() + self.INTERVAL
            print(f"\r{text[:78]}\x1b[K", end="", file=sys.stderr, flush=True)

    def bar(self, fraction: float) -> None:
        self.show(f"reading [{'#' * int(40 * fraction):<40}] {fraction:.0%}")
