"""Input that could be taken for something else gets its true reading, a warning, or a refusal."""

import os
import subprocess
import sys

import pytest

from stepsat import Formula, InputError, Solver, StepsatError, count, load, models, parse
from tests.helpers import STEPSAT, is_satisfiable

SUDOKU = "".join(str(d or ".") for row in load("sudoku:hard").grid for d in row)
OTHER = "".join(str(d or ".") for row in load("sudoku:easy").grid for d in row)


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        (r"p \lor \neg~p", "p | !p"),
        (r"p~\land~q", "p & q"),
        (r"~p \land ~q", "!p & !q"),
        (r"\overline{x}_1 \land \bar{x}_{2}", "!x_1 & !x_{2}"),
        ("p ⊃ q", "p -> q"),
        ("a |-b", "a | !b"),
    ],
)
def test_readings(text, meaning):
    assert list(models(parse(text))) == list(models(parse(meaning)))
    assert bool(parse(text).warnings) == ("~" in text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("p | !p <-> T", "write true"),
        ("(~pvq) & p & ~q", "p v q"),
        ("p -> (pvq)", "p v q"),
        ("Q(1) | Q (2)", "an argument must touch"),
        (r"\overline{AB} \land A \land B", "A & B"),
        ("p & !\N{CYRILLIC SMALL LETTER ER}", "look alike"),
        ("D | E | F | ivy", None),
    ],
)
def test_doubtful_names(text, warning):
    assert [warning in line for line in parse(text).warnings] == [True] * bool(warning)


@pytest.mark.parametrize("turnstile", ["|-", "|=", "⊢", r"\models"])
def test_a_turnstile_is_not_or_not(turnstile):
    with pytest.raises(InputError, match="premises"):
        parse(f"p {turnstile} q")


@pytest.mark.parametrize(
    "first", [f"Hard: {SUDOKU}", SUDOKU.replace(".", "-"), SUDOKU.replace(".", "*")]
)
def test_no_sudoku_is_dropped_as_a_title(first, tmp_path):
    (tmp_path / "two.sdm").write_text(f"{first}\n{OTHER}\n")
    assert load(tmp_path / "two.sdm", pick=1).grid == load("sudoku:hard").grid


def as_rows(cells, separator=""):
    return "".join(separator.join(cells[at : at + 9]) + "\n" for at in range(0, 81, 9))


def test_a_spreadsheets_sudoku(tmp_path):
    cells = [f"{cell.replace('.', '0')}.0" for cell in SUDOKU]
    (tmp_path / "a.sdk").write_text(",,,,,,,,\n" + as_rows(cells, ","))
    assert load(tmp_path / "a.sdk").grid == load("sudoku:hard").grid


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.sdk", as_rows(SUDOKU.replace(".", "?")) + as_rows(OTHER), "'?' is neither"),
        ("a.sdm", f"Hard: {SUDOKU[1:]}\n{OTHER}", "80 cells"),
        ("a.txt", SUDOKU, "put sudoku: before"),
        ("a.txt", as_rows(SUDOKU.replace(".", "0"), " "), "put sudoku: before"),
        ("a.sdk", "0AF" + "." * 253, "0 to F are read as 1 to 16"),
        ("a.col", "p edge 3 2\ne 1 2 e 2 3\n", "two whole numbers"),
        ("a.col", "p edge 3 2\ne 1 2\n", "declares 2 edges"),
        ("a.col", "p edge 3 1\ne 1 2 3\n", "weight"),
    ],
)
def test_doubtful_puzzle_files_are_spoken_of(name, text, message, cli, tmp_path):
    (tmp_path / name).write_text(text)
    assert message in cli("export", tmp_path / name, "--as", "dimacs").err


@pytest.mark.parametrize(
    ("content", "is_kept"),
    [
        ("a | b", True),
        ("c x\np cnf 1 1\n1 0\n", True),
        ('{\n "format": "stepsat-run",', True),
        (SUDOKU, True),
        ("UNSAT\n", False),
        ("SAT\n1 -2 0\n", False),
        ("1 2 0\n-1 0\n0\n", False),
        ("", False),
    ],
)
@pytest.mark.parametrize("flag", [[], ["--proof"]])
def test_earlier_output_is_replaced_but_no_input(content, is_kept, flag, cli, tmp_path):
    (tmp_path / "file").write_text(content)
    assert cli("solve", "a & !a", *flag, tmp_path / "file").code == (2 if is_kept else 20)
    assert not is_kept or (tmp_path / "file").read_text() == content


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve (a) --moves solution:next", "changes the formula"),
        ("export (a) --as proof --moves solution:next", "changes the formula"),
        ("slove x.cnf", "did you mean solve"),
        ("--algorithm dpll solve (a)", "the command comes first"),
        ("solve (a) --learn none", "try dpll"),
        ("solve (a) --proof -", "/dev/stdout"),
        ("compare (a) --with foo", "--with starts with"),
    ],
)
def test_slips_on_the_command_line(words, message, cli):
    outcome = cli(*words.split())
    assert outcome.code == 2 and message in outcome.err


def test_ascii_output_reads_back(cli):
    text = "(a -> b) <-> ((a xor !b) | c)"
    heading = cli("table", "--ascii", text).out.splitlines()[0].split(" | ")[-1]
    assert cli("equiv", heading, text).code == 0


def test_an_export_is_utf_8_whatever_the_terminal():
    words, environment = [*STEPSAT, "export", "α", "--as=dimacs"], {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(words, env=os.environ | environment, capture_output=True)
    assert parse(done.stdout.decode()).names == ("α",)


def test_a_closed_standard_output():
    command = ["sh", "-c", '"$0" -m stepsat solve -a >&-', sys.executable]
    done = subprocess.run(command, capture_output=True)
    assert (done.returncode, done.stderr) == (10, b"")


@pytest.mark.parametrize(
    "call",
    [
        lambda: count([[1]], limit=-1),
        lambda: Solver([[1]]).solve(timeout=float("nan")),
        lambda: Solver([[1]]).solve(max_conflicts="1"),
        lambda: Solver([[1]]).explain(None),
        lambda: (solver := Solver([[1, 2]])).explain(list(solver.steps())[0]),  # noqa: RUF015
        lambda: parse("a | b").name(0),
        lambda: Formula([[1, 2]], names="ab"),
        lambda: load("color:petersen", colors="3"),
    ],
)
def test_bad_arguments_raise_our_own_error(call):
    with pytest.raises(StepsatError):
        call()


@pytest.mark.parametrize("spare", [[], [1], [317], [700]])
def test_a_wide_clause_is_watched_correctly(spare):
    wide = list(range(1, 701))
    clauses = [wide, *([-v, 701] for v in wide if v not in spare), [-701, 702], [-701, -702]]
    assert bool(Solver(clauses, "modern").solve()) == is_satisfiable(clauses) == bool(spare)
