"""Runs in Pyodide while a site is built: imports all that the app may need, and compiles just that.

From /sources, it writes the packages to /output/app, and the standard library to a zip beside them.
"""

import sys

sys.path.insert(0, "/sources")
sys.dont_write_bytecode = True

OWN = ("stepsat", "tui", "puzzles", "engine")
# Modules that are imported by a name made at run time.
NAMED_LATE = (
    "stepsat.web.browser",
    *(f"encodings.{name}" for name in ("ascii", "cp437", "cp1252", "latin_1", "unicode_escape")),
    *(f"encodings.utf_{name}" for name in ("16", "16_be", "16_le", "32", "8_sig")),
)
WHOLE = ("tui", "puzzles", "engine", "rich._unicode_data")
# Functions import these only for a network, an archive, a test or a developer's tool.
NEVER = (
    "pdb", "pydoc", "doctest", "unittest", "http", "email", "ssl", "multiprocessing", "tarfile",
    "urllib.request", "importlib.metadata", "webbrowser", "mimetypes", "tracemalloc", "argparse",
)  # fmt: skip


def main() -> None:
    import importlib
    import pkgutil

    for name in (*NAMED_LATE, *WHOLE):
        module = importlib.import_module(name)
        for found in pkgutil.walk_packages(module.__path__, f"{name}.") if name in WHOLE else ():
            if found.name != "tui.terminal":
                importlib.import_module(found.name)
    import_what_functions_import()
    write(sources_in_use())


def sources_in_use() -> dict[str, str]:
    """By path below /sources, or in the standard library's zip: the source."""
    import zipfile

    sources = {}
    with zipfile.ZipFile(next(path for path in sys.path if path.endswith(".zip"))) as library:
        for module in list(sys.modules.values()):
            path = getattr(getattr(module, "__spec__", None), "origin", None) or ""
            if path.startswith("/sources/"):
                with open(path, encoding="utf-8") as file:
                    sources[path] = file.read()
            elif ".zip/" in path:
                sources[path] = library.read(path.partition(".zip/")[2]).decode()
    return sources


def import_what_functions_import() -> None:
    """Where that is of the standard library or of their own package; one level deep."""
    import ast
    from contextlib import suppress
    from importlib import import_module

    for path, source in sources_in_use().items():
        functions = (
            node
            for node in ast.walk(ast.parse(source))
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
            and node.name.strip("_") not in ("main", "test")
        )
        for node in (node for function in functions for node in ast.walk(function)):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names = [node.module]
            for name in names:
                package = name.partition(".")[0]
                is_near = package in sys.stdlib_module_names or path.startswith(
                    f"/sources/{package}/"
                )
                if is_near and not name.startswith(NEVER):
                    with suppress(ImportError):  # another system's, or an optional one
                        import_module(name)


def write(sources: dict[str, str]) -> None:
    import marshal
    import shutil
    import zipfile
    from importlib.util import MAGIC_NUMBER
    from pathlib import Path

    for package in OWN[1:]:  # their data: styles, lessons, puzzles
        shutil.copytree(
            f"/sources/{package}",
            f"/output/app/{package}",
            ignore=shutil.ignore_patterns("*.py", "py.typed"),
            copy_function=shutil.copyfile,
        )
    with zipfile.ZipFile("/output/library.zip", "w") as library:
        for path, source in sorted(sources.items()):
            name = path.removeprefix("/sources/").rpartition(".zip/")[2]
            keeps_docstrings = name.startswith((*OWN, "pyodide", "_pyodide"))
            code = compile(
                source, name, "exec", dont_inherit=True, optimize=2 * (not keeps_docstrings)
            )
            data = MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
            if ".zip/" in path:
                library.writestr(zipfile.ZipInfo(f"{name}c"), data)
            else:
                Path(f"/output/app/{name}").parent.mkdir(parents=True, exist_ok=True)
                Path(f"/output/app/{name}c").write_bytes(data)


if __name__ == "__main__":
    main()
