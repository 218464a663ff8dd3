"""Finds the command, runs it, and turns whatever goes wrong into one message and an exit code."""

import gc
import os
import sys
from importlib import import_module

import stepsat
from engine.errors import OUT_OF_MEMORY, StepsatError
from stepsat.cli.arguments import Parser, is_literals
from stepsat.cli.console import prepare_streams, silence, tell
from stepsat.cli.signals import Stopped, stoppable

# Each names a module of this package, and the function in it that is the command.
COMMANDS = {
    "solve": ("solve.solve", "answer SAT or UNSAT"),
    "trace": ("trace.trace", "print every step, in words or in a form to hand in"),
    "count": ("count.count", "count the models"),
    "backbone": ("backbone.backbone", "list the literals that are true in every model"),
    "valid": ("logic.valid", "is a formula always true? do premises entail a conclusion?"),
    "equiv": ("logic.equiv", "do two formulas agree under every assignment?"),
    "table": ("logic.table", "print a truth table"),
    "convert": ("logic.convert", "rewrite a formula to NNF, CNF or DNF, law by law"),
    "export": ("export.export", "write DIMACS, a refutation, a picture or slides"),
    "check": ("check.check", "check a DRAT or LRAT proof"),
    "compare": ("compare.compare", "run algorithms side by side, or over seeds or ratios"),
    "list": ("teach.list_bundled", "list the examples, puzzles and lessons"),
    "learn": ("teach.learn", "play the tutorial, or a lesson file"),
    "grade": ("grade.grade", "mark written derivations: the first wrong line, and why"),
    "exercise": ("exercise.exercise", "print worksheets, with their keys"),
}
ERROR, INTERRUPTED, PIPE_CLOSED = 2, 130, 141


def run() -> int:
    """The installed command."""
    code = main(sys.argv[1:])
    gc.freeze()  # the process is ending, so a last search for garbage would only cost time
    return code


def main(words: list[str]) -> int:
    prepare_streams()
    with stoppable():
        try:
            try:
                return _dispatch(words)
            finally:
                sys.stdout.flush()
        except StepsatError as error:
            message = str(error)
        except KeyboardInterrupt as stop:
            return stop.exit_code if isinstance(stop, Stopped) else INTERRUPTED
        except OSError as error:
            silence(1)
            if isinstance(error, BrokenPipeError):
                return PIPE_CLOSED
            message = error.strerror or str(error)
        except MemoryError:  # said only below, once the memory that the error holds is free
            message = OUT_OF_MEMORY
        except Exception as error:  # Python would exit 1, which some commands use for "no"
            from stepsat.cli.crash import report

            message = report(error, version_line())
        tell(f"stepsat: {message}")
        return ERROR


def _dispatch(words: list[str]) -> int:
    if words[:1] in (["--version"], ["-V"]):
        print(version_line())
        return 0
    if words and words[0] in COMMANDS:
        where, summary = COMMANDS[words[0]]
        parser, words = Parser(f"stepsat {words[0]}", summary), words[1:]
    else:
        _catch_slips(words)
        where = "screen.screen"
        listing = "".join(f"\n  {name:<10}{summary}" for name, (_, summary) in COMMANDS.items())
        summary = "A debugger for SAT search. With no command, it opens the screen."
        parser = Parser("stepsat", f"{summary}\n\ncommands:{listing}")
        parser.add_argument("--version", action="version", version=version_line())
    module, function = where.split(".")
    code: int = getattr(import_module(f"stepsat.cli.{module}"), function)(parser, words)
    return code


def _catch_slips(words: list[str]) -> None:
    """Without this, a misplaced or misspelt command would be taken for the screen's INPUT."""
    for index, word in enumerate(words):
        if word in COMMANDS and not (is_literals(words, index) or os.path.exists(word)):
            raise StepsatError(f"the command comes first: stepsat {word} ...")
    if words and words[0].isalpha() and not os.path.exists(words[0]):
        from difflib import get_close_matches

        for close in get_close_matches(words[0], COMMANDS, 1, 0.75):
            raise StepsatError(f"there is no command or file '{words[0]}'; did you mean {close}?")


def version_line() -> str:
    from engine.search import watches

    build = "plain Python" if watches.__file__.endswith(".py") else "compiled with mypyc"
    return f"stepsat {stepsat.__version__} ({build})"
