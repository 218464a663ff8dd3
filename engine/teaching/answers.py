"""Reading what a learner typed, in whatever notation they chose."""

import re
from contextlib import suppress

from engine.errors import InputError
from engine.formats.reader import parse
from engine.formula import Formula
from engine.logic.truth_table import TruthTable
from engine.text import quoted, whole_number

_OR = r"\|\|?|∨|\\/|\\lor\b|\\vee\b|(?i:\bor\b)"
_AND = r"&&?|∧|/\\|\\land\b|\\wedge\b|(?i:\band\b)"
_EMPTY = ("", "□", "∅", "⊥", "false", "empty", "the empty clause")
_COUNTS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def read_literals(text: str, formula: Formula, joiner: str = _AND) -> list[int]:
    """Literals with commas, spaces or the connective between them."""
    text = re.sub(r"(?i)\\lnot\b|\\neg\b|\bnot\b", "¬", text.strip().strip("$"))
    if bracketed := re.fullmatch(r"[(\[{](.*)[)\]}]", text.strip()):
        text = bracketed[1]
    text = re.sub(r"([-!~¬−])\s+", r"\1", re.sub(joiner, " ", text))
    text = re.sub(r"\s*=\s*", "=", text)
    words = [word for word in re.split(r"[\s,]+(?![^{]*})", text) if word]
    if joiner == _OR and "v" not in formula.names:
        words = [word for word in words if word != "v"]
    return [_literal(word, formula) for word in words]


def read_literal(text: str, formula: Formula) -> int:
    literals = read_literals(text, formula)
    if len(literals) != 1:
        raise InputError(f"one literal is wanted, such as {formula.name(1)} or -{formula.name(1)}")
    return literals[0]


def read_clause(text: str, formula: Formula) -> set[int]:
    """A list of literals, or any formula that says the same as one clause, like `p -> !q`."""
    if text.strip(" ()[]{}").lower() in _EMPTY:
        return set()
    try:
        return set(read_literals(text, formula, _OR))
    except InputError:
        if not re.search(rf"[(>→^]|\\[a-z]|implies|{_AND}", text):
            raise
    table = TruthTable(parse(text))
    false_rows = [row for row in table.rows() if not row[-1]]
    if len(false_rows) != 1:
        raise InputError("that is not a clause: a clause is literals joined by 'or'")
    named = zip(table.headings[: table.variable_count], false_rows[0], strict=False)
    return {formula.literal(name) * (-1 if value else 1) for name, value in named}


def read_numbers(text: str, what: str) -> list[int]:
    """Numbers, with or without a word such as `C` or `level` before each."""
    words = re.sub(r"(?i)clause|level|\band\b|c(?=\s*\d)|[,{}\[\]@]", " ", text).split()
    words = [str(_COUNTS.index(w.lower())) if w.lower() in _COUNTS else w for w in words]
    numbers = [number for word in words if (number := whole_number(word)) is not None]
    if not words or len(numbers) < len(words):
        raise InputError(f"{quoted(text.strip())} is not {what}")
    return numbers


def read_number(text: str, what: str = "a number") -> int:
    numbers = read_numbers(text, what)
    if len(numbers) > 1:
        raise InputError(f"{quoted(text.strip())} is not {what}; give just one")
    return numbers[0]


def read_clauses(text: str) -> Formula:
    """A formula; or clauses with commas between them; or one clause as a list of literals."""
    try:
        return parse(text)
    except InputError:
        if re.fullmatch(r"[\w\s,!~¬-]+", text) and not re.search(f"{_OR}|{_AND}", text):
            return parse(" | ".join(re.findall(r"[!~¬-]*\s*\w+", text)) or text)
        with suppress(InputError):
            return parse(" & ".join(f"({part})" for part in re.split("[,;]", text)))
        raise


def _literal(word: str, formula: Formula) -> int:
    """Also as the graph writes it, `x4@3`, as an assignment, `x4=false`, or in capitals."""
    match = re.fullmatch(r"(.+?)(?:@\d+|=(?i:(t|true|1)|(f|false|0)))?", word, re.DOTALL)
    assert match is not None
    sign = -1 if match[3] else 1
    for spelling, factor in ((word, 1), (match[1], sign), (match[1].lower(), sign)):
        with suppress(InputError):
            return formula.literal(spelling) * factor
    return formula.literal(match[1])  # raises, naming the variable
