"""Clause lists: `[[1, -2], [3]]`, as programs print them, and `{{a, ¬b}, {c}}`, as books do."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from engine.formula import Formula
from engine.limits import MAX_VARIABLES
from engine.logic.expression import Expressions, Op
from engine.logic.tokens import Mark, Token, closer_of, error_at, unexpected
from engine.text import quoted, whole_number


def is_clause_list(tokens: list[Token]) -> bool:
    """It starts with a bracket, and has something that no formula has."""
    tokens = [token for token in tokens if token.kind is not Mark.NEWLINE]
    if tokens[0].kind is not Mark.OPEN or tokens[0].text == "(":
        return False
    kinds = [token.kind for token in tokens]
    has_empty_pair = (Mark.OPEN, Mark.CLOSE) in pairwise(kinds)
    return has_empty_pair or not {Mark.COMMA, Mark.NUMBER, Mark.EMPTY}.isdisjoint(kinds)


class ClauseListReader:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.tokens: Iterator[Token] = (t for t in tokens if t.kind is not Mark.NEWLINE)
        self.clauses: list[list[tuple[int, Token]]] = []  # a literal is a sign and a token

    def read(self, title: str) -> Formula:
        self._list(next(self.tokens), self._clause)
        if (token := next(self.tokens)).kind is not Mark.END:
            raise unexpected(self.text, token, "the end of the clause list")
        atoms = [token for clause in self.clauses for _, token in clause]
        for token in atoms:
            if token.kind is not atoms[0].kind:
                cause = "a clause list has either names or numbers, not both"
                raise error_at(self.text, token.position, cause)
        if not atoms or atoms[0].kind is Mark.NUMBER:
            numbered = ([sign * self._number(t) for sign, t in clause] for clause in self.clauses)
            return Formula(list(numbered), title=title)
        return self._named(atoms, title)

    def _named(self, atoms: list[Token], title: str) -> Formula:
        store = Expressions()
        places = {token.text: store.variable(token.text) for token in atoms}
        numbers = {place: number for number, place in enumerate(store.variables(), 1)}
        clauses = [[sign * numbers[places[t.text]] for sign, t in c] for c in self.clauses]
        formula = Formula(clauses, names=[store.nodes[p].name for p in numbers], title=title)
        formula.warnings = store.warnings
        return formula

    def _list(self, opener: Token, read_item: Callable[[Token], None]) -> None:
        closer = closer_of(opener)
        while (token := next(self.tokens)).text != closer:
            read_item(token)
            if (token := next(self.tokens)).text == closer:
                return
            if token.kind is not Mark.COMMA:
                raise unexpected(self.text, token, f"a comma or {quoted(closer)}")

    def _clause(self, token: Token) -> None:
        self.clauses.append([])
        if token.kind is Mark.OPEN:
            self._list(token, self._literal)
        elif token.kind is not Mark.EMPTY:
            raise unexpected(
                self.text,
                token,
                "brackets round each clause and round them all, as in {{a, ¬b}, {c}}",
            )

    def _literal(self, token: Token) -> None:
        sign = 1
        while token.kind is Op.NOT:
            sign, token = -sign, next(self.tokens)
        opener = token if token.text == "{" and sign < 0 else None  # \overline{x}
        if opener:
            token = next(self.tokens)
        if token.kind not in (Op.VARIABLE, Mark.NUMBER):
            raise unexpected(self.text, token, "a literal")
        self.clauses[-1].append((sign, token))
        if opener and (closing := next(self.tokens)).text != "}":
            raise unexpected(self.text, closing, "'}'")

    def _number(self, token: Token) -> int:
        number = whole_number(token.text)
        if number == 0:
            raise error_at(self.text, token.position, "0 is not a literal; variables start at 1")
        if number is None or number > MAX_VARIABLES:
            cause = f"this variable is over the limit of {MAX_VARIABLES:,}"
            raise error_at(self.text, token.position, cause)
        return number
