"""The words and symbols of a typed formula, in every usual spelling."""

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from engine.errors import InputError
from engine.logic.expression import Op
from engine.text import display_width, plain, quoted


class Mark(Enum):
    """The kinds of token that are not an `Op`."""

    OPEN = auto()
    CLOSE = auto()
    COMMA = auto()
    NUMBER = auto()
    CARET = auto()  # ^ is "and" to some and "xor" to others
    EMPTY = auto()  # ∅ or □, in a clause list
    NEWLINE = auto()
    END = auto()


class Token(NamedTuple):
    kind: Op | Mark
    text: str
    position: int


_SPELLINGS: dict[Op | Mark, str] = {
    Op.TRUE: r"true ⊤ \top",
    Op.FALSE: r"false ⊥ \bot",
    Op.NOT: r"! ~ - − – ¬ ∼ not \lnot \neg \sim \overline \bar",
    Op.AND: r"& && ∧ ⋀ /\ and \land \wedge \&",
    Op.XOR: r"⊕ ⊻ xor \oplus \veebar",
    Op.OR: r"| || ∨ ⋁ \/ or \lor \vee",
    Op.IMPLIES: r"-> --> −> –> —> => ==> → ⇒ ⟶ ⟹ ⊃ implies "
    r"\to \rightarrow \longrightarrow \implies",
    Op.IFF: r"<-> <--> <−> <–> <=> <==> ↔ ⇔ ⟷ ⟺ ≡ iff "
    r"\leftrightarrow \longleftrightarrow \iff \equiv",
    Mark.OPEN: r"( [ { \{",
    Mark.CLOSE: r") ] } \}",
    Mark.COMMA: ",",
    Mark.CARET: "^",
    Mark.EMPTY: r"∅ □ \emptyset \square \box",
    Mark.NEWLINE: r"\\",
}
_KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_KINDS["\n"] = Mark.NEWLINE
_SYMBOLS = sorted((word for word in _KINDS if not word[-1].isalpha()), key=len, reverse=True)

_GREEK = "alpha beta gamma delta epsilon theta lambda mu pi rho sigma tau phi chi psi omega"
_SUBSCRIPT = r"(?:\w*_\{[\w, +-]+\})?"
_TOKEN = re.compile(
    r"(?P<skip>[^\S\n]+|\#.*|\$|\\[,;:! ()\[\]]|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-zA-Z]))"
    r"|\\(?:overline|bar)\s*\{\s*(?P<barred>[^\W\d]+)\s*\}(?P<bar_index>_\{[\w, +-]+\}|_\w+)"
    r"|(?P<turnstile>\|-+(?=\s)|\|=|[⊢⊨]|\\(?:vdash|models|vDash)(?![a-zA-Z]))"
    r"|\\(?:mbox|math(?:it|rm|sf|tt|bf)|text(?:it|rm|sf|tt|bf)?)\{\s*(?P<styled>[^\W\d]\w*)\s*\}"
    rf"(?P<index>{_SUBSCRIPT}\w*)"
    rf"|\\(?:var)?(?P<greek>{_GREEK.replace(' ', '|')})(?![a-zA-Z])(?P<greek_index>{_SUBSCRIPT}\w*)"
    rf"|(?P<word>(?=[^\W\d]){_SUBSCRIPT}\w*)"
    r"|(?P<number>[0-9]+)"
    rf"|(?P<symbol>\\[a-zA-Z]+|{'|'.join(map(re.escape, _SYMBOLS))})"
    r"|(?P<stray>.)"
)
_ADVICE = {
    "+": "write | for or",
    "*": "write & for and",
    "·": "write & for and",
    "'": "write ! before a variable to negate it",
    "’": "write ! before a variable to negate it",
    "\u0304": "write ! before a variable to negate it",
    "\u0305": "write ! before a variable to negate it",
    "=": "leave out a name such as 'F =', and write <-> for equivalence",
    "<": "write <-> for equivalence, or turn the implication round and write ->",
    ">": "write -> for implication",
    "←": "turn the implication round and write ->",
    "\\leftarrow": "turn the implication round and write ->",
    "\\begin": "paste only the formula, without its environment",
    ";": "write & for and, or start a new line",
}


def tokenize(text: str) -> list[Token]:
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text):
        group, word, position = match.lastgroup, match[0], match.start()
        if group == "skip":
            continue
        if group == "turnstile":
            cause = f"{quoted(word)} is a claim about formulas; write (premises) -> (conclusion)"
            raise error_at(text, position, cause)
        if word == "~" and _is_latex_space(text, position, tokens):
            continue
        if group == "bar_index":
            tokens.append(Token(Op.NOT, "\\bar", position))
            group, word = "word", match["barred"] + match["bar_index"]
        elif group == "index":
            group, word = "word", match["styled"] + match["index"]
        elif group == "greek_index":
            letter = match["greek"].upper().replace("LAMBDA", "LAMDA")
            group = "word"
            word = unicodedata.lookup(f"GREEK SMALL LETTER {letter}") + match["greek_index"]
        kind = Mark.NUMBER if group == "number" else _KINDS.get(word.lower())
        if group == "word" and kind is None:
            kind, word = Op.VARIABLE, word.replace(" ", "")
            if len(word) == 1 and unicodedata.decomposition(word).endswith(" 0304"):
                raise error_at(text, position, f"{quoted(word)} has a bar; {_ADVICE[chr(0x304)]}")
        if kind is None:
            advice = f"; {_ADVICE[word]}" if word in _ADVICE else ""
            raise error_at(text, position, f"{quoted(word)} means nothing in a formula{advice}")
        tokens.append(Token(kind, word, position))
    return [*tokens, Token(Mark.END, "", len(text.rstrip()))]


def _is_latex_space(text: str, position: int, tokens: list[Token]) -> bool:
    """LaTeX prints ~ as a space. It is one where it touches a command, as in `p~\\land~q`."""
    follows_operand = bool(tokens) and tokens[-1].kind in (Op.VARIABLE, Mark.CLOSE)
    if follows_operand and text[position + 1 : position + 2] == "\\":
        return True
    return bool(re.search(r"\\[a-zA-Z]+$", text[max(0, position - 20) : position]))


def error_at(text: str, position: int, cause: str) -> InputError:
    """An error that shows its line, with a caret under its column."""
    start = text.rfind("\n", 0, position) + 1
    end = text.find("\n", position)
    end = len(text) if end < 0 else end
    left = max(start, position - 50)
    before = ("…" if left > start else "") + plain(text[left:position])
    after = plain(text[position : min(end, position + 24)]) + ("…" if end > position + 24 else "")
    indent = display_width(before)
    line = text.count("\n", 0, position) + 1 if "\n" in text else 0
    excerpt = f"  {before}{after}\n  {' ' * indent}^"
    return InputError(cause, line=line, column=position - start + 1, excerpt=excerpt)


def unexpected(text: str, token: Token, expected: str) -> InputError:
    endings: dict[Op | Mark, str] = {Mark.END: "the end", Mark.NEWLINE: "the end of the line"}
    found = endings.get(token.kind) or quoted(token.text)
    return error_at(text, token.position, f"expected {expected}, found {found}")


def closer_of(opener: Token) -> str:
    return opener.text.translate(str.maketrans("([{", ")]}"))
