"""Tables in HTML, for a notebook; and a formula as one."""

from html import escape

from engine.formula import Formula
from engine.text import counted, fit_for_xml, unmarked

MOST_ROWS = 20
MOST_LITERALS = 10


def formula_html(formula: Formula) -> str:
    rows = [
        [f"C{number}", as_html(formula.spell(clause, MOST_LITERALS)), as_html(formula.rule(number))]
        for number, clause in enumerate(formula.clauses[:MOST_ROWS], 1)
    ]
    title = f"{formula.title}: {formula.size_in_words()}"
    return block(table(title, rows, len(formula.clauses)))


def table(title: str, rows: list[list[str]], total: int) -> str:
    """The cells are HTML already."""
    cell = '<td style="text-align:left;padding:1px 0.8em 1px 0;border:none;white-space:nowrap">'
    body = "".join(f"<tr>{''.join(f'{cell}{html}</td>' for html in row)}</tr>" for row in rows)
    more = f"<small>{counted(total - len(rows), 'other')} not shown</small>" * (total > len(rows))
    style = "border-collapse:collapse;margin:0;color:inherit;font:inherit"
    grid = f'<table style="{style}">{body}</table>'
    return f"<b>{as_html(title)}</b>{grid}{more}"


def block(html: str) -> str:
    """The classes keep MathJax from reading a name with dollar signs as mathematics."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def as_html(text: str) -> str:
    return escape(fit_for_xml(unmarked(text)))
