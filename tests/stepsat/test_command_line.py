import json
import os
import signal
import subprocess
import sys

import pytest

import stepsat
from tests.helpers import STEPSAT, on_terminal


@pytest.fixture
def small(tmp_path):
    (tmp_path / "small.cnf").write_text("p cnf 3 2\n1 2 0\n-1 0\n")
    return tmp_path / "small.cnf"


def test_dimacs_is_answered_as_in_the_competition(small, cli, tmp_path):
    outcome = cli("solve", small, tmp_path / "result")
    lines = [line for line in outcome.out.splitlines() if not line.startswith("c ")]
    assert (outcome.code, lines) == (10, ["s SATISFIABLE", "v -1 2 -3 0"])
    assert (tmp_path / "result").read_text() == "SAT\n-1 2 -3 0\n"


@pytest.mark.parametrize(
    ("words", "code", "status", "result"),
    [
        (["pigeonhole:3"], 20, "unsat", "UNSAT\n"),
        (["pigeonhole:11", "--max-conflicts", "7"], 0, "unknown", "INDET\n"),
        (["pigeonhole:11", "--timeout", "0.05"], 0, "unknown", "INDET\n"),
    ],
)
def test_answers_without_a_model(words, code, status, result, cli, tmp_path):
    outcome = cli("solve", *words, "--json", tmp_path / "result")
    assert (outcome.code, outcome.json["status"], outcome.json["model"]) == (code, status, None)
    assert (tmp_path / "result").read_text() == result
    assert "7" not in words or outcome.json["stats"]["conflicts"] == 7


def test_json_names_only_the_users_variables(cli):
    answer = cli("solve", "--json", "(a xor b) & !(a -> b)").json
    assert answer["assignment"] == {"a": True, "b": False} and len(answer["model"]) > 2


def test_a_second_input_is_not_taken_for_the_result(small, cli, tmp_path):
    (tmp_path / "other.cnf").write_text("1 0\n")
    assert cli("solve", small, tmp_path / "other.cnf").code == 2
    assert (tmp_path / "other.cnf").read_text() == "1 0\n"


def test_an_existing_file_wins_over_a_bundled_name(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "zebra").write_text("a & !a")
    assert cli("solve", "zebra").code == 20


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "missing.cnf"], "missing.cnf: no such file"),
        (["solve", "example:nothing"], "learning"),
        (["solve", "a &"], "column 4"),
        (["solve", "a", "--pure-first", "--no-pure"], "--pure-first needs --pure"),
        (["solve", "a", "--branch", "best"], "vsids"),
        (["solve", "a", "--timeout", "-1"], "--timeout"),
        (["solve", "a", "no/such/folder/result"], "no/such/folder/result"),
        (["solve"], "INPUT"),
        (["count", "a | b", "--preprocess"], "cannot count"),
        (["trace", "a | b", "--moves", "c"], "no variable 'c'"),
        (["export", "a | b", "--as", "graph"], "conflict"),
        (["export", "a | b", "--as", "proof"], "satisfiable"),
        (["check", "a", "missing.drat"], "missing.drat"),
        (["learn", "14"], "1 to 13"),
        (["example:learning"], "'stepsat solve' or 'stepsat trace'"),
    ],
)
def test_an_error_is_one_message_and_exit_code_2(words, message, cli):
    outcome = cli(*words)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err and outcome.err.count("stepsat: ") == 1


def test_a_bad_file_gets_its_name_line_and_cause(cli, tmp_path):
    (tmp_path / "bad.cnf").write_text("p cnf 2 2\n1 2 0\n1 two 0\n")
    error = cli("solve", tmp_path / "bad.cnf").err
    assert all(part in error for part in ("bad.cnf", "3", "'two'"))


@pytest.mark.parametrize(
    ("words", "code", "text"),
    [
        (["valid", "((p -> q) -> p) -> p"], 0, "VALID"),
        (["valid", "p -> q"], 1, "p = true\nq = false"),
        (["equiv", "a xor b", "!(a <-> b)"], 0, "EQUIVALENT"),
        (["equiv", "a", "a & b"], 1, "a = true\nb = false"),
        (["count", "a | b | c"], 0, "7\n"),
        (["count", "queens:8", "--limit", "5"], 0, "5\n"),
        (["trace", "example:learning", "--markdown"], 0, "| C3 | ¬p6 ∨ ¬p5 ∨ ¬p2 |"),
        (["solve", "--core", "a & b & !a"], 20, "2 of 3 clauses"),
        (["solve", "-a & b"], 10, "a = false"),
    ],
)
def test_answers(words, code, text, cli):
    outcome = cli(*words)
    assert outcome.code == code and text in outcome.out


def test_compare_reports_what_each_algorithm_does_alone(cli):
    lines = cli("compare", "queens:5", "--json", "--max-conflicts", "300").out.splitlines()
    rows = list(map(json.loads, lines))
    assert [row["status"] for row in rows] == ["unknown", "sat", "sat", "sat", "sat"]
    assert rows[2]["stats"] == stepsat.Solver(stepsat.load("queens:5"), "dpll").solve().stats


@pytest.mark.parametrize(
    "words",
    [["trace", "example:learning"], ["solve", "sudoku:mini"], ["list"], ["table", "a -> b"]],
)
def test_ascii(words):
    done = subprocess.run([*STEPSAT, *words, "--ascii"], capture_output=True)
    assert (
        done.stdout.isascii()
        and len(done.stdout) > 50
        and b"?" not in done.stdout.replace(b"? ", b"").replace(b"?\n", b"")
    )


def test_terminal_escapes_in_names_never_reach_the_terminal(cli, tmp_path):
    path = tmp_path / "\x1b[31mred.cnf"
    path.write_text("c var 1 \x1b]0;title\x07\np cnf 1 2\n1 0\n")
    for command in ("solve", "trace", "table"):
        outcome = cli(command, path)
        assert outcome.out and "\x1b" not in outcome.out + outcome.err


def test_commands_without_a_screen_never_import_textual():
    script = """
import sys
from stepsat.cli.main import main
for words in ("solve zebra", "trace (a)", "count queens:4", "valid (a)", "table (a)", "list",
              "export pigeonhole:2 --as graph", "compare queens:3", "exercise", "learn 3 --check"):
    assert main(words.split()) != 2, words
sys.exit(any(name.split(".")[0] in ("textual", "rich") for name in sys.modules))
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


def test_solve_does_without_the_classes_of_the_steps_which_are_slow_to_make():
    script = """
import sys
from stepsat.cli.main import main
sys.exit(main(["solve", "p cnf 1 1\\n1 0"]) != 10 or "dataclasses" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


def test_a_run_does_not_depend_on_the_hash_seed():
    words = [*STEPSAT, "trace", "--json", "nonogram:heart", "--algorithm=modern", "--preprocess"]
    traces = {
        subprocess.run(words, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True).stdout
        for seed in "12"
    }
    assert len(traces) == 1 and b'"sat"' in traces.pop()


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*STEPSAT, "trace", "pigeonhole:9"], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 128 + signal.SIGPIPE)


def test_progress_shows_on_a_terminal_and_ctrl_c_answers_unknown(cli, tmp_path):
    (tmp_path / "hard.cnf").write_text(cli("export", "random:600", "--as", "dimacs").out)
    dialogue = [("conflicts", "\x03"), ("s UNKNOWN", "")]
    assert on_terminal([*STEPSAT, "solve", tmp_path / "hard.cnf"], dialogue) == 130


def test_piped_input_opens_the_screen_with_working_keys(data_folder):
    command = ["sh", "-c", 'echo "a & !a" | "$@" -', "sh", *STEPSAT]
    assert on_terminal(command, [("Quit", "e"), ("UNSATISFIABLE", "q")]) == 0
    assert (data_folder / "last-run.json").exists()


def test_the_public_names_all_exist_and_the_version_names_the_build(cli):
    assert [getattr(stepsat, name).__name__ for name in stepsat.__all__] == stepsat.__all__
    assert cli("--version").out == f"stepsat {stepsat.__version__} (plain Python)\n"


@pytest.mark.parametrize("command", ["trace", "export --as slides", "exercise"])
def test_a_person_is_told_of_an_examples_own_moves(cli, monkeypatch, command):
    words = (*command.split(), "example:long-jump")
    assert not cli(*words).err
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    flag = cli(*words).err.split()[-1]
    assert flag.startswith("--moves=-x9") and "--moves" not in cli(*words, flag).err
