"""Typed formulas, and the questions asked of them: satisfiable, valid, equivalent."""

import re
import unicodedata
from itertools import islice

from engine.errors import InputError
from engine.formats.source import Progress
from engine.formula import Formula
from engine.logic.clause_list import ClauseListReader, is_clause_list
from engine.logic.doubts import doubts_about
from engine.logic.expression import Expressions, Op
from engine.logic.parser import Parser
from engine.logic.tokens import tokenize
from engine.logic.tseitin import to_cnf
from engine.text import shorten


def parse_notation(text: str, title: str, progress: Progress | None = None) -> Formula:
    text = unicodedata.normalize("NFC", text)  # some systems store ö as o and two dots
    tokens = tokenize(text)
    if is_clause_list(tokens):
        formula = ClauseListReader(text, tokens).read(title)
    else:
        store = Expressions()
        formula = to_cnf(store, Parser(text, tokens, store).parse(progress), title)
    if "~" in text and re.search(r"\$|\\[a-zA-Z(\[]", text):
        negations = sum(token.text == "~" for token in tokens)
        if negations:
            formula.warnings.append("~ is read as 'not', though LaTeX would print a space")
        if negations < re.sub("#.*", "", text).count("~"):
            formula.warnings.append("a ~ that touches a LaTeX command is read as a space")
    if formula.names:
        formula.warnings += islice(doubts_about(list(map(formula.name, formula.own_variables))), 5)
    formula.text = text
    return formula


def expression_of(formula: Formula, store: Expressions) -> int:
    """The formula as its author meant it: as typed, or else as its clauses."""
    if formula.text and not is_clause_list(tokens := tokenize(formula.text)):
        return Parser(formula.text, tokens, store).parse()
    if formula.auxiliary:
        raise InputError(
            "it has auxiliary variables, so its clauses are not equivalent to what they encode",
            formula.title,
        )
    return store.add_clauses(formula)


def negation_of(formula: Formula) -> Formula:
    """Unsatisfiable exactly if `formula` is valid; a model is a counterexample."""
    store = Expressions()
    root = store.add(Op.NOT, expression_of(formula, store))
    question = _question(store, root, f"is {shorten(formula.title, 60)} valid?")
    question.about = "A formula is valid if nothing makes it false. So we try to make it false."
    question.verdicts = {
        "sat": "So the formula is not valid: this assignment makes it false.",
        "unsat": "Nothing makes the formula false, so it is valid.",
    }
    return question


def difference_of(first: Formula, second: Formula) -> Formula:
    """Unsatisfiable exactly if the two are equivalent; a model tells them apart."""
    store = Expressions()
    root = store.add(Op.XOR, expression_of(first, store), expression_of(second, store))
    title = f"is {shorten(first.title, 30)} equivalent to {shorten(second.title, 30)}?"
    question = _question(store, root, title)
    question.about = "Two formulas are equivalent if they never differ. So we try to make them."
    question.verdicts = {
        "sat": "So the formulas are not equivalent: they differ under this assignment.",
        "unsat": "The formulas never differ, so they are equivalent.",
    }
    return question


def _question(store: Expressions, root: int, title: str) -> Formula:
    question = to_cnf(store, root, title)
    text = store.spellings(2000)[root] if len(store.nodes) < 2000 else "…"
    question.text = "" if "…" in text else text  # something to edit, if it is of a size to edit
    return question
