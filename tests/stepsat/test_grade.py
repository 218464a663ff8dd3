import csv
import io
import json

import pytest

from tests.helpers import INPUTS

RIGHT = (
    "1. Decide p\n2. propagate q\n3. propagate ¬r C3\n4. conflict C4\n5. learn ¬q\n6. backjump 0\n"
    "7. propagate ¬q\n8. propagate p C1\n9. conflict C2\n10. UNSAT\n"
)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "answers").mkdir()
    (folder / "ada.txt").write_bytes(RIGHT.replace("\n", "\r\n").encode("utf-16"))
    (folder / "bo.txt").write_bytes(RIGHT.encode("cp1252"))
    (folder / "cy.txt").write_text(RIGHT.replace("backjump 0", "backjump 1"), "utf-8")
    (folder / "di.txt").write_text(RIGHT.partition("10.")[0], "utf-8")
    (folder / "ed.docx").write_bytes(b"PK\x03\x04\0\0")
    (folder / "empty.txt").write_text("")
    (folder / "fay.txt").write_text('=HYPERLINK("x"),\x1b[2J\n')
    (folder / ".hidden").write_text("junk")
    return folder


def test_a_folder_is_graded_to_its_end_whatever_is_in_it(folder, cli):
    outcome = cli("grade", "example:refutation", folder, "missing.txt", "--json")
    marks = [json.loads(line) for line in outcome.out.splitlines()]
    assert [(mark["right"], mark["line"], mark["fault"]) for mark in marks] == [
        (True, None, None),
        (True, None, None),
        (False, 6, "not-allowed"),
        (False, None, "incomplete"),
        (False, None, "unreadable"),
        (False, None, "unreadable"),
        (False, 1, "unreadable"),
        (False, None, "unreadable"),
    ]
    table = cli("grade", "example:refutation", folder)
    assert outcome.code == table.code == 1 and "2 of 7 are right" in table.out
    assert "save it as .txt" in table.out and "\x1b" not in table.out
    assert cli("grade", "example:refutation", folder / "ada.txt", folder / "bo.txt").code == 0


def test_in_csv_a_students_text_stays_text(folder, cli):
    (folder.parent / "@x.txt").write_text("-decide p, or not")
    out = cli("grade", "example:refutation", "answers", "@x.txt", "--csv").out
    rows = list(csv.DictReader(io.StringIO(out)))
    assert len(rows) == 8 and rows[6]["text"].startswith('\'=HYPERLINK("x"),')
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_strict_follows_the_course_and_a_fault_of_the_teachers_is_an_error(folder, cli):
    assert cli("grade", "example:refutation", folder / "ada.txt", "--strict").code == 0
    (folder / "course.toml").write_text('order = "r"')
    outcome = cli(
        "grade",
        "example:refutation",
        folder / "ada.txt",
        "--strict",
        "--course",
        folder / "course.toml",
    )
    assert outcome.code == 1 and "line 1" in outcome.out and "'decide r'" in outcome.out
    assert cli("grade", "example:refutation", folder, "--preprocess").code == 2
    assert cli("grade", "example:refutation", folder, "--moves", "z").code == 2


@pytest.mark.parametrize(
    "words",
    [
        ["example:two-uips", "--moves=-x7,-x8,-x1,pivot:x5,cut:5"],
        ["example:learning", "--moves=p1,p3,restart:now,solution:next"],
        ["example:refutation", "--moves=resolve:1+2,eliminate:r"],
        ["example:dpll", "--algorithm=dpll", "--pure-first", "--ascii"],
        ["example:refutation", "--algorithm=resolution", "--ascii"],
        ["sudoku:mini", "--ascii"],
        ["color:australia", "--colors=2", "--algorithm=modern"],
        ["(by | on) & (!by | level) & (!level | !C1) & (C1 | !by) & (!on | sat) & (d | !sat | by)"],
        *([path] for path in sorted((INPUTS / "pastes").iterdir())),
    ],
    ids=lambda words: str(words[0])[-30:],
)
@pytest.mark.parametrize("medium", [[], ["--markdown"]], ids=["text", "markdown"])
def test_what_trace_writes_passes_strictly(words, medium, tmp_path, cli):
    trace = cli("trace", *words, "--format=steps", *medium)
    (tmp_path / "steps").write_text(trace.out, "utf-8")
    outcome = cli("grade", *words, tmp_path / "steps", "--strict")
    assert trace.code == outcome.code == 0, outcome.out


REFUTED = "{p,q},{¬p,q},{p,¬q},{¬p,¬q,r},{¬r}"
REFUTATION = """1. {p, q}
2. ¬p ∨ q (premise)
6. {q} from 1, 2
7. ¬q ∨ r  [3 and 4 on p]
8. {¬q}, by resolution of 5 and 7
9. □ from 6 and 8
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "reason"),
    [
        ("", "", None, ""),
        ("2. ¬p", "2. p", 2, "Cannot read"),
        ("{q} from", "{¬q} from", 3, "Not allowed"),
        ("on p]", "on q]", 4, "do not clash on q"),
        ("9. □ from 6 and 8", "", None, "Incomplete"),
    ],
)
def test_a_refutation_as_it_is_written_on_paper(cli, tmp_path, old, new, line, reason):
    (tmp_path / "answer").write_text(REFUTATION.replace(old, new), "utf-8")
    mark = cli("grade", REFUTED, tmp_path / "answer", "--algorithm=resolution", "--json").json
    assert (mark["right"], mark["line"]) == (not reason, line) and reason in (mark["reason"] or "")
