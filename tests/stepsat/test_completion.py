import os
import subprocess
import sys

import pytest

from stepsat.cli.main import COMMANDS
from tests.helpers import needs


@pytest.mark.parametrize(
    ("words", "offers"),
    [
        (["ba"], ["backbone"]),
        (["solve", "--algorithm", "d"], ["dpll", "dp"]),
        (["--branch=d"], ["--branch=dlis", "--branch=dlcs"]),
        (["export", "a", "--as", "proof"], ["proof", "proof-graph"]),
        (["trace", "--no-pure", "example:two"], ["example:two-uips"]),
        (["trace", "--mar"], ["--markdown"]),
        (["learn", "pr"], ["practice", "propagation", "proofs"]),
        (["solve", "--proof", ""], []),
    ],
)
def test_what_is_offered(cli, words, offers):
    assert cli("completion", "--words", *words).out.split() == offers


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_offers_its_flags_and_does_nothing_else(cli, command):
    offers = cli("completion", "--words", command, "--").out.split()
    assert "--help" in offers and all(offer.startswith("--") for offer in offers)


@needs("bash")
@pytest.mark.parametrize(
    ("line", "last", "offers"),
    [
        ("stepsat sudoku:ha", "ha", ["hard"]),
        ("stepsat solve --cnf=", "=", ["tseitin", "direct"]),
        ("stepsat so", "so", ["solve", "some.cnf"]),
    ],
)
def test_in_bash_which_splits_words_at_colons(tmp_path, line, last, offers):
    (tmp_path / "some.cnf").touch()
    script = f"""eval "$(stepsat completion bash)"
        COMP_LINE='{line}' COMP_POINT={len(line)} COMP_WORDS=('{last}') COMP_CWORD=0
        _stepsat; echo "${{COMPREPLY[@]}}" """
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    done = subprocess.run(
        ["bash", "-c", script], cwd=tmp_path, env={"PATH": path}, capture_output=True, text=True
    )
    assert done.stdout.split() == offers
