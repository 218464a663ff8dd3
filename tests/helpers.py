"""Oracles and generators that owe nothing to the code under test."""

import csv
import itertools
import json
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from engine.errors import OptionError
from engine.options import DECLARED, configure

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
STEPSAT = [sys.executable, "-m", "stepsat"]


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def from_shared(read):
    """Parameters that come from ../shared, or one skipped parameter without it."""
    if SHARED.is_dir():
        return read()
    return [pytest.param(None, marks=pytest.mark.skip(reason="../shared is not here"))]


def listed_answers(*folders):
    with open(SHARED / "data" / "SOURCES.tsv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    wanted = [row for row in rows if row["file"].split("/")[0] in folders]
    return [pytest.param((row["file"], row["answer"]), id=row["file"]) for row in wanted]


def all_models(clauses, variable_count):
    rows = itertools.product(*[(v, -v) for v in range(1, variable_count + 1)])
    return [row for row in map(set, rows) if all(row.intersection(c) for c in clauses)]


def random_clauses(rng, variable_count, is_untidy=True):
    """Near the threshold; if untidy, with the odd unit, repeat, tautology and duplicate."""
    clauses = []
    for _ in range(round(variable_count * rng.uniform(2.5, 5))):
        variables = rng.sample(
            range(1, variable_count + 1), min(variable_count, rng.choice((2, 3, 3, 3, 3, 4)))
        )
        clause = [variable * rng.choice((1, -1)) for variable in variables]
        if is_untidy and rng.random() < 0.08:
            clause = rng.choice(
                [clause[:1], [*clause, clause[0]], [*clause, -clause[0]], *clauses[-1:]]
            )
        clauses.append(clause)
    return clauses


OPTION_VALUES = {
    name: option.values or ((0, 1, 2) if name == "seed" else (1, 2, 100))
    for name, option in DECLARED.items()
}


def random_options(rng, **fixed):
    """An allowed combination; None if `fixed` admits none."""
    for _ in range(400):
        chosen = {
            name: rng.choice(values) for name, values in OPTION_VALUES.items() if rng.random() < 0.5
        }
        try:
            return configure(**chosen | fixed)
        except OptionError:
            continue
    return None


def state_of(search):
    """Everything that can be seen of a search."""
    trail, clauses = search.trail, search.clauses
    return {
        "trail": [
            (lit, trail.level_of[abs(lit)], trail.reason_of[abs(lit)]) for lit in trail.literals
        ],
        "value": list(trail.value),
        "clauses": {number: clauses.literals[number] for number in clauses.active()},
        "learned": dict(clauses.learned),
        "watches": search.watches and [search.watches.watched_in(n) for n in clauses.active()],
        "scores": search.brancher.scores(),
        "saved phases": list(search.brancher.saved),
        "next": (search.action, search.clause, search.status, list(search.model)),
        "stats": search.stats.as_dict(),
    }
