"""From tokens to an expression, by the shunting-yard method: two stacks and no recursion."""

from dataclasses import dataclass

from engine.formats.source import Progress
from engine.limits import MAX_NESTING
from engine.logic.expression import LOOSENESS, Expressions, Op
from engine.logic.tokens import Mark, Token, closer_of, error_at, unexpected
from engine.text import quoted

_BINARY = (Op.AND, Op.XOR, Op.OR, Op.IMPLIES, Op.IFF)
_OPERAND_ENDS = (Op.VARIABLE, Op.TRUE, Op.FALSE, Mark.CLOSE)


@dataclass
class _Pending:
    """An operator or opening bracket that waits for what is to its right."""

    token: Token
    operand_count: int = 0


class Parser:
    def __init__(self, text: str, tokens: list[Token], store: Expressions) -> None:
        self.text = text
        self.tokens = _settle_v_and_caret(text, tokens)
        self.store = store
        self.operands: list[int] = []
        self.pending: list[_Pending] = []
        self.depth = 0
        self.conjuncts: list[int] = []  # one for each complete line
        self.is_line_plain = True  # this line has only ∧ outside brackets
        self.was_line_plain = True
        self.leading_and: Token | None = None

    def parse(self, progress: Progress | None = None) -> int:
        wants_operand = True
        for count, token in enumerate(self.tokens, 1):
            wants_operand = self._operand(token) if wants_operand else self._operator(token)
            if progress and not count % 50_000:
                progress(count / len(self.tokens))
        return self.store.join(Op.AND, self.conjuncts)

    def _operand(self, token: Token) -> bool:
        """Take a token where a subformula must begin. Returns whether one still must."""
        kind = token.kind
        is_line_start = not self.pending and not self.leading_and
        if kind is Op.VARIABLE:
            self.operands.append(self.store.variable(token.text))
        elif kind is Op.TRUE or kind is Op.FALSE:
            self.operands.append(self.store.add(kind))
        elif kind is Op.NOT or kind is Mark.OPEN:
            self.depth += kind is Mark.OPEN
            if self.depth > MAX_NESTING:
                cause = f"brackets are nested more than {MAX_NESTING} deep, which is the limit"
                raise error_at(self.text, token.position, cause)
            self.pending.append(_Pending(token, 1))
        elif kind in _BINARY and is_line_start and self.conjuncts:
            if kind is not Op.AND or not self.was_line_plain:
                raise self._doubtful_line_start(token)
            self.leading_and = token
        elif kind is Mark.NUMBER:
            advice = f"write x{token.text[:9]} for a variable, true or false for a constant"
            raise error_at(self.text, token.position, f"a number cannot stand here; {advice}")
        elif not (kind is Mark.NEWLINE or (kind is Mark.END and is_line_start and self.conjuncts)):
            raise unexpected(self.text, token, "a variable, a negation or an opening bracket")
        return kind not in _OPERAND_ENDS

    def _operator(self, token: Token) -> bool:
        """Take a token after a subformula. Returns whether another must follow."""
        kind = token.kind
        if isinstance(kind, Op) and kind in _BINARY:
            self._connective(token, kind)
            return True
        if kind is Mark.NEWLINE and self.depth:
            return False
        if kind is Mark.CLOSE and not self.depth:
            raise error_at(self.text, token.position, f"this {quoted(token.text)} closes nothing")
        self._reduce(len(LOOSENESS))
        if self.depth:
            closer = closer_of(self.pending.pop().token)
            if token.text != closer:
                raise unexpected(self.text, token, f"an operator or {quoted(closer)}")
            self.depth -= 1
            return False
        if kind not in (Mark.NEWLINE, Mark.END):
            raise unexpected(self.text, token, "an operator, such as & or |")
        self.conjuncts.append(self.operands.pop())
        self.was_line_plain, self.is_line_plain, self.leading_and = self.is_line_plain, True, None
        return True

    def _connective(self, token: Token, op: Op) -> None:
        if not self.depth and op is not Op.AND:
            self.is_line_plain = False
            if self.leading_and:
                raise self._doubtful_line_start(self.leading_and)
        # ⊕ and ↔ group to the left and → to the right; a chain of ∧ or ∨ becomes one node.
        self._reduce(LOOSENESS[op] + (op in (Op.XOR, Op.IFF)))
        if op in (Op.AND, Op.OR) and self.pending and self.pending[-1].token.kind is op:
            self.pending[-1].operand_count += 1
        else:
            self.pending.append(_Pending(token, 2))

    def _reduce(self, looseness: int) -> None:
        """Apply the waiting operators that bind tighter than `looseness`."""
        while self.pending:
            op, count = self.pending[-1].token.kind, self.pending[-1].operand_count
            if not isinstance(op, Op) or LOOSENESS[op] >= looseness:
                return
            self.pending.pop()
            self.operands[-count:] = [self.store.add(op, *self.operands[-count:])]

    def _doubtful_line_start(self, token: Token) -> Exception:
        cause = (
            f"the line before is complete, so it is unclear how much {quoted(token.text)} joins; "
            "add brackets, or move it to the end of that line"
        )
        return error_at(self.text, token.position, cause)


def _settle_v_and_caret(text: str, tokens: list[Token]) -> list[Token]:
    """`v` is "or" wherever an operator belongs; and its company tells what `^` is."""
    settled = list(tokens)
    follows_operand, depth, uses_v = False, 0, False
    for index, token in enumerate(tokens):
        if follows_operand and token.kind is Op.VARIABLE and token.text in ("v", "V"):
            settled[index], uses_v = token._replace(kind=Op.OR), True
        depth += (token.kind is Mark.OPEN) - (token.kind is Mark.CLOSE)
        if token.kind is not Mark.NEWLINE or not depth:
            follows_operand = settled[index].kind in _OPERAND_ENDS
    caret = next((token for token in tokens if token.kind is Mark.CARET), None)
    if caret is None:
        return settled
    if uses_v == any(token.text in ("&", "&&", "|", "||") for token in tokens):
        cause = "does ^ mean 'and' or 'xor' here? Write & for the one, xor for the other"
        raise error_at(text, caret.position, cause)
    meaning = Op.AND if uses_v else Op.XOR
    return [t._replace(kind=meaning) if t.kind is Mark.CARET else t for t in settled]
