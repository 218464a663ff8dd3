import json

import pytest

from engine.errors import InputError
from engine.search.actions import Action
from tests.tui.user import opened
from tui.lessons.library import bundled_lessons, find_lesson
from tui.storage import Progress


def lesson(name):
    return opened(size=(80, 24), launch={"lesson": find_lesson(name)})


def wrong_answer(question):
    """One that can be read, so that it is judged on its merits."""
    literals = [
        question.formula.name(v) for v in (1, -1, 2, -2) if question.formula.variable_count > 1
    ]
    candidates = ["satisfied", "unit", "sat", "unsat", *literals, "0", "1", "C1", "C2"]
    faults = {}
    for text in candidates:
        try:
            faults[text] = question.fault(text)
        except InputError:
            continue
    return next((text, fault) for text, fault in faults.items() if fault)


async def reach_goal(user, stage):
    """Makes the moves of the stage's solution with the keys that a learner would use."""
    coach, moves = user.app.main.coach, stage.solved_scene().moves
    while not coach.is_solved:
        position = user.run.position
        move = moves.get(position)
        if move is None:
            later = [at for at in moves if at > position]
            await user.press("space" if later or stage.goal.step not in ("sat", "unsat") else "e")
        elif move.action is Action.DECIDE:
            await user.press("d")
            await user.type(user.run.formula.name(move.value))
        elif move.action is Action.PROPAGATE:
            await user.click(f"C{move.value}")
            await user.press("enter")
        elif move.action is Action.LEARN:
            await user.press("[ " * move.value + "l")
        else:
            assert move.action is Action.RESTART
            await user.press("R")
        assert user.run.position > position, user.text


@pytest.mark.parametrize("name", [entry.name for entry in bundled_lessons()])
async def test_a_lesson_played_to_its_end_with_wrong_answers_on_the_way(name):
    wrong_answers = 0
    async with lesson(name) as user:
        coach = user.app.main.coach
        stages = coach.lesson.stages
        for number, stage in enumerate(stages, 1):
            assert f"{number} of {len(stages)}" in user.text
            assert stage.say.replace("`", "") in user.text
            if stage.ask:
                text, fault = wrong_answer(coach.question)
                await user.press("enter")
                await user.type(text)
                assert fault.replace("`", "") in user.text and not coach.is_solved
                wrong_answers += 1
                await user.type(coach.question.answer())
                assert "✓ Right." in user.text
            elif stage.goal:
                await reach_goal(user, stage)
                assert "✓ Done." in user.text
            await user.press("enter")
    assert wrong_answers and Progress().is_done(name)


async def test_skipping_is_not_finishing_and_a_missed_goal_is_said():
    async with lesson("uip") as user:
        await user.press("> > > > [ [ l")
        assert "which is another clause" in user.text
        await user.press("> >")
    assert not Progress().is_done("uip")


async def test_scores_show_on_a_small_screen():
    async with lesson("vsids") as user:
        await user.press("space space space")
        assert "█" in user.pane("variables") and "1.00" in user.pane("variables")


async def test_wandering_off_a_hint_and_show_me():
    async with lesson("uip") as user:
        await user.press("e r b b b enter")
        assert "step 9" in user.lines[0]
        await user.press("escape h")
        assert "Hint:" in user.text
        await user.press("h")
        assert "The answer: x5 ∨ x7 ∨ ¬x4" in user.text
        await user.press("enter")
    async with lesson("uip") as user:
        assert "2 of 6" in user.text


@pytest.mark.parametrize(
    "content",
    [
        "{",
        "[]",
        '{"version": 1, "lessons": {"uip": 3}}',
        '{"version": 1, "lessons": {"uip": {"stage": 99, "done": 0}}}',
    ],
)
async def test_damaged_progress_never_stops_a_lesson(content, data_folder):
    data_folder.mkdir(parents=True)
    (data_folder / "progress.json").write_text(content)
    async with lesson("uip") as user:
        await user.press(">")
        assert "2 of 6" in user.text
    assert Progress().stage("uip") == 1


async def test_a_folder_that_cannot_be_written_is_mentioned_once(data_folder):
    data_folder.parent.mkdir()
    data_folder.write_text("a file where the folder should be")
    async with lesson("uip") as user:
        await user.press("> >")
        assert len(user.app._notifications) == 1 and user.app.main.coach.index == 2


def test_progress_from_a_newer_release_is_left_alone(data_folder):
    data_folder.mkdir(parents=True)
    (data_folder / "progress.json").write_text('{"version": 2}')
    assert "newer" in Progress().note("uip", 1)
    assert json.loads((data_folder / "progress.json").read_text()) == {"version": 2}


STAGE = 'title = "t"\n\n[[stage]]\ninput = "a | b"\nsay = "s"\n'


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (STAGE + 'asq = "uip"', "6.*stage 1, 'asq'"),
        (STAGE + 'ask = "uip"', "6.*stage 1, 'ask'"),
        (STAGE + '[[stage]]\nsay = "s"\nmoves = "z"', "8.*stage 2, 'moves'.*no variable"),
        (STAGE + 'at = "conflict"', "6.*never gets to"),
        (STAGE + 'task = "t"\ngoal = { step = "unsat" }', "alone does not reach the goal"),
        (STAGE + 'about = "C1"', "6.*nothing without 'ask'"),
        (STAGE + 'view = "board"', "6.*only a puzzle"),
        (STAGE + 'moves = "unit:9"\nat = "end"', "6.*unit:9"),
        (STAGE.replace("a | b", r"a \to b"), "4.*single quotes"),
        (STAGE + "at = [", "not valid TOML"),
        ("version = 2\n" + STAGE, "newer"),
    ],
)
def test_a_mistake_in_a_teachers_lesson_is_reported_with_its_place(text, place, tmp_path):
    (tmp_path / "mine.toml").write_text(text)
    with pytest.raises(InputError, match=f"mine.toml.*{place}"):
        find_lesson(str(tmp_path / "mine.toml"))


async def test_the_quiz_hides_the_step_asks_for_it_and_keeps_score():
    async with opened("example:learning", launch={"is_quiz": True}) as user:
        assert "Next:" not in user.text
        await user.press("space")
        await user.type("p1")
        await user.press("space")
        await user.type("-p2")
        assert user.run.trail == [1]
        await user.type("p2")
        assert user.run.trail == [1, 2] and "Score: 1 of 2" in user.text
