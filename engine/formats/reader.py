"""From text in any of our formats to a formula."""

import re

from engine.errors import InputError
from engine.formats.dimacs import looks_like_dimacs, parse_dimacs
from engine.formats.source import Progress, Source, tidy
from engine.formula import Formula


def parse(text: str, title: str = "formula", progress: Progress | None = None) -> Formula:
    """Read DIMACS, a clause list, or a formula in any usual notation."""
    text = tidy(text)
    if looks_like_dimacs(text):
        return parse_dimacs(text, title, progress)

    from engine.logic.notation import parse_notation  # not needed for DIMACS, and slow to import

    try:
        return parse_notation(text, title, progress)
    except InputError as error:
        lines = [line for line in text.split("\n") if line.strip()]
        is_all_comments = all(re.match(r"\s*c(\s|$)", line) for line in lines)
        if is_all_comments and re.search(r"(?mi)^\s*c\s+(?!(and|or|xor|implies|iff|v)\b)\w", text):
            raise InputError("there are only DIMACS comments here, and no clauses") from error
        raise


def parse_source(source: Source, name: str, progress: Progress | None = None) -> Formula:
    """As `parse`, for a file: errors name it, and a guessed encoding is owned up to."""
    try:
        if re.search(r"\.wcnf(\.\w+)?$", name, re.IGNORECASE) and "cnf" not in source.text:
            raise InputError("this is weighted MaxSAT (WCNF), which stepsat does not solve")
        formula = parse(source.text, re.split(r"[/\\]", name)[-1], progress)
    except InputError as error:
        raise error.within(name) from None
    if source.is_encoding_guessed and not "".join(formula.names).isascii():
        formula.warnings.append("the file is not UTF-8; its names are read as Windows-1252")
    return formula
