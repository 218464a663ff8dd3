"""All the Python of a site, as one download. The browser's own Python compiles it, under Node."""

import json
import shutil
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from stepsat.web import npm

OWN = ("stepsat", "tui", "puzzles", "engine")
# With what they need in turn. Only the modules that are imported go into the site.
LIBRARIES = (
    "textual", "rich", "platformdirs", "typing_extensions", "pygments", "markdown_it", "mdurl",
    "mdit_py_plugins", "linkify_it", "uc_micro",
)  # fmt: skip


class Payload(NamedTuple):
    data: bytes  # a line of JSON with each file's path and size, and then the files
    packages: set[str]


def payload(pyodide: Path, scratch: Path, extras: dict[str, bytes]) -> Payload:
    """A compiled stepsat has its source beside the compiled modules, and that is what is taken."""
    sources, output = scratch / "sources", scratch / "output"
    sources.mkdir()
    output.mkdir()
    unwanted = shutil.ignore_patterns("__pycache__", "*.so", "*.pyd")
    for name in (*OWN, *LIBRARIES):
        if (spec := find_spec(name)) and spec.origin:
            if spec.submodule_search_locations:
                shutil.copytree(Path(spec.origin).parent, sources / name, ignore=unwanted)
            else:
                shutil.copy(spec.origin, sources)
    runner = Path(__file__).with_name("compile.mjs")
    npm.run("node", str(runner), str(pyodide), str(sources), str(output), cwd=scratch)
    paths = sorted(path for path in output.rglob("*") if path.is_file())
    files = {f"/{path.relative_to(output).as_posix()}": path.read_bytes() for path in paths}
    files |= extras
    index = json.dumps([[path, len(data)] for path, data in files.items()])
    packages = {path.stem for path in (output / "app").iterdir()}
    return Payload(b"".join([index.encode(), b"\n", *files.values()]), packages)
