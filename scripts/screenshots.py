"""Regenerates the pictures in the docs, by pressing keys in the real app."""

import asyncio
import os
import tempfile

from engine.history.run import Run
from engine.options import configure
from scripts.installs import ROOT
from stepsat import load
from tui.app import Launch, StepsatApp
from tui.svg import svg_of

SHOTS = {
    "conflict": ("example:two-uips", (110, 32), ["T", "c", "space", "space"]),
    "sudoku": ("sudoku:hard", (124, 34), ["c"]),
}


async def take(name: str, source: str, size: tuple[int, int], keys: list[str]) -> None:
    app = StepsatApp(Launch(Run(load(source), configure())))
    async with app.run_test(size=size) as pilot:
        for key in keys:
            await pilot.press(key)
            await app.workers.wait_for_complete()
        await pilot.pause()
        picture = svg_of(app, f"stepsat {source}")
    (ROOT / "docs" / f"{name}.svg").write_text(picture, "utf-8")


def main() -> None:
    os.environ.pop("NO_COLOR", None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_DATA_HOME"] = folder  # so that a saved theme plays no part
        for name, shot in SHOTS.items():
            asyncio.run(take(name, *shot))


if __name__ == "__main__":
    main()
