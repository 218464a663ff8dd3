"""Reading proofs: DRAT and LRAT, each as text or in binary."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.source import decode
from engine.text import quoted


class ProofLine(NamedTuple):
    number: int  # the line of a text proof, or the count of steps in a binary one
    is_deletion: bool
    literals: tuple[int, ...] = ()
    clause_id: int = 0  # LRAT only, like `hints`
    hints: tuple[int, ...] = ()  # the clauses that prove this one, or those deleted


class Proof(NamedTuple):
    is_lrat: bool
    is_binary: bool
    lines: Iterator[ProofLine]


def read_proof(data: bytes, name: str) -> Proof:
    """Text tells its format by its shape. In binary the two look alike, so the name decides."""
    is_named_lrat = bool(re.search(r"\.lrat(\.\w+)?$", name, re.IGNORECASE))
    if data[:1] in (b"a", b"d") and b"\0" in data and not re.match(rb"d\0 \0[-\d]\0", data):
        return Proof(is_named_lrat, True, _binary_lines(data, is_named_lrat))
    lines = decode(data).text.split("\n") if data.strip() else []
    filled = [
        (number, line)
        for number, line in enumerate(lines, 1)
        if line.strip() and not line.lstrip().startswith(("c", "#"))
    ]
    is_lrat = _is_lrat([line.split() for _, line in filled[:20]], is_named_lrat)
    return Proof(is_lrat, False, (_text_line(n, line, is_lrat) for n, line in filled))


def _is_lrat(first_lines: list[list[str]], is_named_lrat: bool) -> bool:
    if any(words[1:2] == ["d"] or words.count("0") == 2 for words in first_lines):
        return True
    return is_named_lrat and not first_lines


def _text_line(number: int, line: str, is_lrat: bool) -> ProofLine:
    words = line.replace("−", "-").split()
    marker = 1 if is_lrat else 0
    is_deletion = words[marker : marker + 1] == ["d"]
    if is_deletion:
        del words[marker]
    for word in words:
        if not re.fullmatch(r"-?[0-9]{1,18}", word):
            raise InputError(f"expected a number, found {quoted(word)}", line=number)
    numbers = tuple(map(int, words))
    body = numbers[marker:]
    zeros = 2 if is_lrat and not is_deletion else 1
    if body.count(0) != zeros or body[-1]:
        shape = "ID LITERALS 0 HINTS 0" if zeros == 2 else "numbers and one closing 0"
        raise InputError(f"expected {shape}; the proof may be cut short", line=number)
    if not is_lrat:
        return ProofLine(number, is_deletion, body[:-1])
    if is_deletion:
        return ProofLine(number, True, hints=body[:-1])
    split = body.index(0)
    return ProofLine(number, False, body[:split], numbers[0], body[split + 1 : -1])


def _binary_lines(data: bytes, is_lrat: bool) -> Iterator[ProofLine]:
    """A step is `a` or `d`, then lists of numbers that each end in a zero byte."""
    position = step = 0

    def numbers() -> tuple[int, ...]:
        nonlocal position
        end = data.find(0, position)
        if end < 0:
            raise InputError(f"the binary proof is cut short in step {step}")
        found, code, shift = [], 0, 0
        for byte in data[position:end]:  # seven bits a byte, lowest first; then 2·size + sign
            code |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                found.append(-(code >> 1) if code & 1 else code >> 1)
                code = shift = 0
        if shift or 0 in found:
            raise InputError(f"the binary proof has a damaged number in step {step}")
        position = end + 1
        return tuple(found)

    while position < len(data):
        marker, position, step = data[position : position + 1], position + 1, step + 1
        if marker not in (b"a", b"d"):
            advice = "" if is_lrat else "; a binary LRAT proof must be named *.lrat"
            raise InputError(f"step {step} of the binary proof is damaged{advice}")
        first = numbers()
        if not is_lrat:
            yield ProofLine(step, marker == b"d", first)
        elif marker == b"d":
            yield ProofLine(step, True, hints=first)
        else:
            yield ProofLine(step, False, first[1:], first[0] if first else 0, numbers())
