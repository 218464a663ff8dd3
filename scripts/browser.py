"""A site served on this machine, and a visitor to it in Chromium: for tests and benchmarks."""

import shutil
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, BrowserContext, sync_playwright

CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), ""
)
PATIENCE, LOOK_EVERY = 60_000, 30  # ms
_LINES = """() => {
    const buffer = window.terminal?.buffer.active;
    const line = (_, y) => buffer.getLine(y).translateToString(false, 0, terminal.cols);
    return Array.from({length: buffer?.length ?? 0}, line);
}"""
_TEXT = f"({_LINES})().join(' ').replaceAll('│', ' ').replace(/\\s+/g, ' ')"


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def served(folder: Path) -> Iterator[str]:
    """Its address. The folder above it is the root, so the site lies under a path."""
    handler = partial(_QuietHandler, directory=folder.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{folder.name}/"
        finally:
            server.shutdown()


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        # With no graphics card, WebGL would take the processor from the app.
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-3d-apis"])


class Visitor:
    def __init__(self, context: BrowserContext) -> None:
        self.page = context.new_page()
        self.page.set_default_timeout(PATIENCE)

    @property
    def lines(self) -> list[str]:
        return list(self.page.evaluate(_LINES))

    @property
    def text(self) -> str:
        """The terminal as one line, so that wrapping does not matter."""
        return str(self.page.evaluate(_TEXT))

    def sees(self, text: str, is_there: bool = True) -> None:
        """Waits for it."""
        is_so = f"text => {_TEXT}.includes(text) === {str(is_there).lower()}"
        self.until(lambda: self.page.evaluate(is_so, text), repr(text))

    def until(self, condition: Callable[[], object], wanted: str = "a condition") -> None:
        for _ in range(PATIENCE // LOOK_EVERY):
            if condition():
                return
            self.page.wait_for_timeout(LOOK_EVERY)
        notice = self.page.inner_text("#notice")
        raise TimeoutError("\n".join([f"waiting for {wanted}:", *self.lines, notice]))

    def press(self, keys: str) -> None:
        for key in keys.split():
            self.page.keyboard.press(key)

    def type(self, text: str) -> None:
        self.page.keyboard.type(f"{text}\n")

    def click(self, text: str) -> None:
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line)
        box = self.page.locator(".xterm-screen").bounding_box()
        assert box is not None
        self.page.mouse.click(
            box["x"] + (line.index(text) + 0.5) * box["width"] / len(line),
            box["y"] + (y + 0.5) * box["height"] / len(self.lines),
        )
