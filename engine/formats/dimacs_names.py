"""Writing DIMACS, with variable names in comments that other solvers skip and we read back.

c var 1 rain
c aux 3 t1 stands for rain ∧ cold
"""

import re
from collections.abc import Iterator

from engine.formula import Formula
from engine.text import plain

_NAMING = re.compile(
    r"c\s+(?:var\s+([0-9]{1,9})\s+(\S+)|aux\s+([0-9]{1,9})\s+(\S+)\s+stands\s+for\s+(.*\S))"
)


def dimacs_lines(formula: Formula) -> Iterator[str]:
    yield f"c from: {formula.title}"
    for variable, name in enumerate(formula.names, 1):
        word = "_".join(name.split())
        if variable in formula.auxiliary:
            yield f"c aux {variable} {word} stands for {formula.auxiliary[variable]}"
        else:
            yield f"c var {variable} {word}"
    yield f"p cnf {formula.variable_count} {len(formula.clauses)}"
    for clause in formula.clauses:
        yield " ".join(map(str, (*clause, 0)))


def read_names(
    text: str, variable_count: int, warnings: list[str]
) -> tuple[list[str], dict[int, str]]:
    """Every variable's name (none if no comment gives any), and what auxiliary ones stand for."""
    given: dict[int, str] = {}
    auxiliary: dict[int, str] = {}
    has_any = "var" in text or "aux" in text
    for line in re.findall(r"(?m)^[^\S\n]*(c[^\S\n]+(?:var|aux)\b.*)", text) if has_any else ():
        naming = _NAMING.fullmatch(line.rstrip())
        if naming and 0 < (variable := int(naming[1] or naming[3])) <= variable_count:
            given[variable] = plain(naming[2] or naming[4])
            if naming[5]:
                auxiliary[variable] = plain(naming[5])
    if not given:
        return [], {}
    names = [given.get(variable, f"x{variable}") for variable in range(1, variable_count + 1)]
    if len(set(names)) < len(names):
        warnings.append("the comments give two variables one name, so numbers are used instead")
        return [], auxiliary
    return names, auxiliary
