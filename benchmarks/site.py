"""The site in Chromium, beside an empty Textual app that the same page and runtime load."""

import json
import shutil
import subprocess
import time
from pathlib import Path
from statistics import median

from benchmarks.report import ratio, ratios
from benchmarks.screen import EMPTY_APP
from scripts.browser import CHROMIUM, Visitor, chromium, served

ROUNDS = 5
OWN_MODULE = 'pyodide.pyimport("stepsat.web.browser")'
EMPTY_MODULE = f"""
import os, sys
{EMPTY_APP.replace("Empty().run()", "")}
from textual import events
from textual.driver import Driver
from textual.geometry import Size
async def run(post, site, on_ready):
    size = Size(*__import__("json").loads(site)["size"])
    class Page(Driver):
        write = lambda self, text: post("write", text)
        start_application_mode = lambda self: app.post_message(events.Resize(size, size))
        disable_input = stop_application_mode = lambda self: None
    app = Empty(Page)
    async def ready(pilot):
        on_ready(lambda kind, *rest: app.post_message(events.Key("space", " ")))
    await app.run_async(size=size, auto_pilot=ready)
sys.modules["__main__"]
"""
# From the key to the last of the output that it causes.
KEY = """() => new Promise((done) => {
    const started = performance.now();
    let timer;
    const listener = terminal.onWriteParsed(() => {
        const elapsed = performance.now() - started;
        clearTimeout(timer);
        timer = setTimeout(() => (listener.dispose(), done(elapsed)), 400);
    });
    terminal.input(" ");
})"""


def measure_site(bin: Path, scratch: Path) -> None:
    if not (CHROMIUM and shutil.which("npm")):
        print("\nThe site needs npm and Chromium, so it is left out.")
        return
    ours, empty = scratch / "site", scratch / "empty-site"
    subprocess.run([bin / "stepsat", "site", ours], check=True, capture_output=True)
    shutil.copytree(ours, empty)
    worker = (ours / "worker.js").read_text("utf-8")
    assert OWN_MODULE in worker
    swapped = worker.replace(OWN_MODULE, f"pyodide.runPython({json.dumps(EMPTY_MODULE)})")
    (empty / "worker.js").write_text(swapped, "utf-8")
    starts: tuple[list[float], ...] = ([], [])
    keys: tuple[list[float], ...] = ([], [])
    with served(ours) as first, served(empty) as second, chromium() as browser:
        visits = ((f"{first}#input=example:learning", "unresolved"), (second, "ready"))
        for _ in range(ROUNDS):
            for (address, marker), own_starts, own_keys in zip(visits, starts, keys, strict=True):
                with browser.new_context(viewport={"width": 1160, "height": 690}) as context:
                    visitor, started = Visitor(context), time.perf_counter()
                    visitor.page.goto(address)
                    visitor.sees(marker)
                    own_starts.append(time.perf_counter() - started)
                    time.sleep(1)
                    own_keys += [visitor.page.evaluate(KEY) for _ in range(6)]
    size = sum(path.stat().st_size for path in ours.iterdir())
    ratios(f"The site, a download of {size / 1e6:.1f} MB", "Empty app")
    ratio("first frame, with nothing cached", *map(median, starts), " s", most=1.5)
    ratio("a step, example:learning", *map(median, keys), " ms")
