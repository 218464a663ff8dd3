"""`stepsat compare`: what each algorithm makes of one formula."""

import json
import sys

from engine import comparison
from engine.errors import OptionError
from engine.formula import Formula
from engine.options import PRESETS, SEARCHES, Options, configure
from engine.order import read_order
from engine.text import listed, quoted
from stepsat.cli.arguments import Arguments, Parser, input_from, options_from
from stepsat.cli.console import aligned, say
from stepsat.cli.screen import open_screen

COUNTERS = ("decisions", "propagations", "conflicts")
ANSWERS = {"sat": "SAT", "unsat": "UNSAT", "unknown": "gave up"}


def compare(parser: Parser, words: list[str]) -> int:
    parser.add_input()
    add = parser.add_argument
    add(
        "--with",
        dest="entrants",
        action="append",
        metavar="CONFIG",
        help='a configuration, such as "cdcl --branch vsids"; repeat it (default: five searches)',
    )
    add("--seed", type=int, metavar="N", help="for random:N and random branching")
    add("--json", action="store_true", help="print one JSON object for each configuration")
    add("--screen", action="store_true", help="race two configurations on the screen")
    parser.add_limits(timeout=2)
    arguments = parser.read(words)
    formula = input_from(arguments).formula
    entrants = [_configuration(text, arguments, formula) for text in arguments.entrants or SEARCHES]
    if arguments.screen:
        from engine.history.run import Run

        if arguments.entrants and len(entrants) != 2:
            parser.error("a race takes two configurations: give --with twice")
        first, second = entrants if arguments.entrants else (configure("dpll"), configure("modern"))
        return open_screen(Run(formula, first), rival=second)

    names = [options._replace(seed=0).describe() for options in entrants]
    widths = [max(9, *map(len, names)), 7, 11, 13, 11, 8]
    if not arguments.json:
        say(aligned(["algorithm", "answer", *COUNTERS, "time"], widths, 2))
    entries = comparison.compare(formula, entrants, arguments.timeout, arguments.max_conflicts)
    for name, (_, status, stats, seconds) in zip(names, entries, strict=True):
        if arguments.json:
            say(
                json.dumps(
                    {"algorithm": name, "status": status, "stats": stats, "seconds": seconds}
                )
            )
        else:
            counts = [f"{stats[counter]:,}" for counter in COUNTERS]
            say(aligned([name, ANSWERS[status], *counts, f"{seconds:.3f} s"], widths, 2))
        sys.stdout.flush()
    return 0


def _configuration(text: str, outer: Arguments, formula: Formula) -> Options:
    if text.split()[:1] not in ([name] for name in PRESETS):
        raise OptionError(f"--with starts with {listed(PRESETS, last='or')}, not {quoted(text)}")
    parser = Parser("stepsat compare", "")
    parser.add_options(with_moves=False)
    seeding = [] if outer.seed is None else ["--seed", str(outer.seed)]
    arguments = parser.read([*seeding, "--algorithm", *text.split()])
    arguments.course = arguments.course or outer.course
    options = options_from(arguments, "cdcl", formula)
    read_order(options.order, formula)  # so that a slip shows now, not half-way down the table
    return options
