"""`stepsat valid`, `equiv` and `table`: the questions of a first course in logic."""

from engine.formula import Formula
from engine.logic.notation import difference_of, negation_of
from engine.logic.truth_table import TruthTable, value_under
from engine.search.search import Search
from engine.text import counted, display_width
from stepsat.cli.answer import assignment_lines
from stepsat.cli.arguments import Arguments, Parser, input_from, options_from
from stepsat.cli.console import as_shown, say, warn
from stepsat.cli.screen import open_screen

_FORMULA_HELP = "a formula, or a file that holds one"


def valid(parser: Parser, words: list[str]) -> int:
    arguments = _read(parser, words, "F")
    question = negation_of(input_from(arguments, "F").formula)
    if arguments.screen:
        return _watch(question, arguments)
    counterexample = _refute(question, arguments)
    if counterexample is None:
        say("VALID: it is true under every assignment.")
        return 0
    say("NOT VALID: it is false" + (" when" if counterexample else "."))
    say(assignment_lines(counterexample))
    return 1


def equiv(parser: Parser, words: list[str]) -> int:
    arguments = _read(parser, words, "F", "G")
    first, second = (input_from(arguments, name).formula for name in "FG")
    question = difference_of(first, second)
    for warning in question.warnings:
        warn("" if warning in first.warnings + second.warnings else warning)
    if arguments.screen:
        return _watch(question, arguments)
    counterexample = _refute(question, arguments)
    if counterexample is None:
        say("EQUIVALENT: they agree under every assignment.")
        return 0
    one, other = (str(value_under(formula, counterexample)).lower() for formula in (first, second))
    ending = " when" if counterexample else "."
    say(f"NOT EQUIVALENT: the first is {one} and the second {other}{ending}")
    say(assignment_lines(counterexample))
    return 1


def table(parser: Parser, words: list[str]) -> int:
    parser.add_argument("F", help=_FORMULA_HELP)
    truth = TruthTable(input_from(parser.read(words), "F").formula)
    widths = [display_width(as_shown(heading)) for heading in truth.headings]
    cells = [{True: "T".center(width), False: "F".center(width)} for width in widths]
    say(" │ ".join(truth.headings))
    say("─┼─".join("─" * width for width in widths))
    for row in truth.rows():
        say(" │ ".join([cell[value] for cell, value in zip(cells, row, strict=True)]).rstrip())
    kinds = {0: "unsatisfiable", truth.row_count: "valid"}
    kind = kinds.get(truth.model_count, "satisfiable, but not valid")
    say(f"\nIt holds in {truth.model_count:,} of {counted(truth.row_count, 'row')}: {kind}.")
    return 0


def _read(parser: Parser, words: list[str], *names: str) -> Arguments:
    for name in names:
        parser.add_argument(name, help=_FORMULA_HELP)
    parser.add_argument("--screen", action="store_true", help="watch the refutation on the screen")
    parser.add_options(with_moves=False)
    return parser.read(words)


def _refute(question: Formula, arguments: Arguments) -> dict[str, bool] | None:
    search = Search(question, options_from(arguments, "modern"))
    search.run()
    return question.assignment(search.model) if search.status == "sat" else None


def _watch(question: Formula, arguments: Arguments) -> int:
    from engine.history.run import Run

    return open_screen(Run(question, options_from(arguments, "cdcl")))
