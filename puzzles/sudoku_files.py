"""Sudokus as people store them: on one line or as a grid, with rules, titles and comments."""

import re
from collections.abc import Iterator
from itertools import groupby
from math import isqrt
from typing import NamedTuple

from engine.errors import InputError
from engine.text import counted, quoted
from puzzles.puzzle import Reading

Grid = list[list[int]]  # 0 is a blank

SIZES = (4, 9, 16)
_BLANKS = ("", ".", "0", "00", "X", "_", "·")
_CELL = re.compile(r"\d{0,2}|[A-G.X_·]")


class _Row(NamedTuple):
    line: int
    cells: list[str]


def parse_sudokus(text: str) -> list[Reading]:
    grids = [grid for block in _blocks(text) for grid in _grids_in(block)]
    if not grids:
        raise InputError("there is no sudoku here: no line of digits and blanks")
    return grids


def _blocks(text: str) -> Iterator[list[_Row]]:
    """Runs of lines with cells. A title ends a run; rules, comments and blank lines do not."""
    block: list[_Row] = []
    has_puzzle_section = is_skipping = bool(re.search(r"(?im)^\s*\[puzzle\]\s*$", text))
    for number, raw in enumerate(text.split("\n"), 1):
        line = re.sub(r"(#|//|^\s*[%;!](?![\d;])).*", "", raw)
        if has_puzzle_section and (section := re.fullmatch(r"\s*\[([A-Za-z ]+)\]\s*", line)):
            is_skipping = section[1].lower() != "puzzle"  # the others hold a player's progress
        is_rule = re.search(r"[-=─═]{2}", line) and not re.search(r"\d", line)
        if is_skipping or is_rule or not re.search(r"[\w.·,;]", line):
            continue
        if cells := _cells(line, number):
            block.append(_Row(number, cells))
        else:
            yield block
            block = []
    yield block


def _cells(line: str, number: int) -> list[str]:
    """The cells on a line, or none for a title."""
    whole = re.search(r"(?:^|[\s,;:\"])([\d.xX_*-]{81})(?:[\s,;:\"]|$)", line)
    if whole:  # round it may stand a label, a rating or the solution
        return list(re.sub("[*-]", ".", whole[1].upper()))
    bare = re.sub(r"[|!│┃║\[\]\"']", " ", line.upper())
    if separator := re.search(r"[,;]|(?<=\t)\t|^\t(?=.*\t)", bare):
        cells = [cell.strip() for cell in bare.split(separator[0])]
        if all(re.fullmatch(r"(\d+\.0+)?", cell) for cell in cells):  # as spreadsheets write them
            cells = [cell.partition(".")[0] for cell in cells]
        if not cells[-1] and len(cells) - 1 in (*SIZES, 81, 256):
            cells.pop()
    else:
        cells = bare.split()
    if len(cells) not in (16, 256) or max(map(len, cells)) > 2:
        cells = [cell for group in cells for cell in "".join(group.split()) or [""]]
    strays = [c for c in cells if not _CELL.fullmatch(c) or not (c.isascii() or c == "·")]
    if len(cells) not in (16, 256):
        strays += [cell for cell in cells if cell.isalpha() and cell != "X"]
    if not strays:
        return cells
    has_word = re.search(r"[^\W\d_xX]{2}", line)
    if has_word and (long_run := re.search(r"[\d._]{40,}", line)):
        raise InputError(f"found {len(long_run[0])} cells after a label, not 81", line=number)
    is_a_row = len(cells) in (9, 16, 81, 256) and len(strays) < len(cells)
    if has_word or (2 * len(strays) > len(cells) and not is_a_row):
        return []
    cause = f"{quoted(strays[0])} is neither a digit nor a blank (., 0, X or _)"
    raise InputError(cause, line=number)


def _grids_in(block: list[_Row]) -> Iterator[Reading]:
    runs = [list(rows) for _, rows in groupby(block, lambda row: len(row.cells))]
    for rows in runs:
        length = len(rows[0].cells)
        if len(runs) > 1 and length not in (*SIZES, 81, 256):
            usual = len(max(runs, key=len)[0].cells)
            beside = f", where others have {usual}" if usual != length else ""
            raise InputError(f"this line has {counted(length, 'cell')}{beside}", line=rows[0].line)
    for rows in runs:
        length = len(rows[0].cells)
        height = _lines_a_puzzle(rows)
        if len(rows) % height:  # a spreadsheet's empty rows, round or between its puzzles
            filled = [row for row in rows if any(row.cells)]
            rows = filled if filled and not len(filled) % height else rows
        if len(rows) % height or length * height not in (16, 81, 256):
            found = f"{counted(len(rows), 'line')} of {counted(length, 'cell')}"
            raise InputError(
                f"found {found}; a sudoku has 16, 81 or 256 cells, on one line or as a square",
                line=rows[0].line,
            )
        for start in range(0, len(rows), height):
            yield _grid(rows[start : start + height])


def _lines_a_puzzle(rows: list[_Row]) -> int:
    length = len(rows[0].cells)
    if length == 16:  # whole 4×4 puzzles, or the rows of a 16×16?
        used = {cell for row in rows for cell in row.cells}.difference(_BLANKS)
        is_small = used <= set("1234") and (len(rows) != 16 or bool(used))
        return 1 if is_small or len(rows) == 1 else 16
    return length if length in SIZES else 3 if length == 27 else 1


def _grid(rows: list[_Row]) -> Reading:
    cells = [(row.line, cell) for row in rows for cell in row.cells]
    size, symbols = isqrt(len(cells)), {cell for _, cell in cells}
    # With letters, and blanks of another kind, 0 is a digit: the sixteen are 0 to F.
    is_hexadecimal = "0" in symbols and bool(symbols & set("ABCDEF") and symbols & set("._X·"))
    values = []
    for line, cell in cells:
        is_blank = cell in _BLANKS and not (is_hexadecimal and cell == "0")
        value = 0 if is_blank else int(cell, 17 if cell.isalpha() else 10) + is_hexadecimal
        if value > size:
            raise InputError(f"{cell} is too large for a {size}×{size} sudoku", line=line)
        values.append(value)
    grid = [values[start : start + size] for start in range(0, len(values), size)]
    notes = []
    if symbols & set("ABCDEFG"):
        meaning = "0 to F are read as 1 to 16" if is_hexadecimal else "A to G are read as 10 to 16"
        notes.append(f"the symbols {meaning}")
    return Reading({"grid": grid}, notes)
