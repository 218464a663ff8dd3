"""Small formulas that are worth working by hand, and worksheets for them."""

from collections.abc import Iterator

from engine import steps
from engine.dice import Dice
from engine.formula import Formula
from engine.insight.cuts import unique_implication_points
from engine.insight.handout import clause_table, escaped, step_table
from engine.solver import Solver
from engine.text import counted

VARIABLES = tuple("abcdefgh")
CLAUSE_COUNT = 12
CONFLICTS = range(2, 5)
MOST_STEPS = 40

_RULES = """\
Run CDCL on this formula. At each step, do the first of these that applies.

1. If a clause is conflicting, take the lowest-numbered one. At level 0 the formula is
   unsatisfiable. Otherwise resolve it, always on the most recently implied literal, until one
   literal of the current level is left. Learn that clause, less its level-0 literals, under the
   next free number, and backjump to the second-highest level in it (or to 0).
2. If a clause is unit, propagate the lowest-numbered one.
3. If every clause is satisfied, the formula is satisfiable.
4. Decide the alphabetically first unassigned variable, true."""

_QUESTIONS = """\
1. Write down the trail up to the first conflict, with each literal's level and reason.
2. For each conflict, draw the implication graph and mark every UIP.
3. For each conflict, give the resolutions, the learned clause and the backjump level.
4. Which backjump skips a level? Why do the skipped decisions not matter?
5. Is the formula satisfiable? If so, give a model."""


def make_exercise(seed: int) -> Formula:
    """Draws formulas until one has a few conflicts, an inner UIP and a jump over a level."""
    dice = Dice(seed)
    while True:
        clauses = [
            dice.clause(len(VARIABLES), 2 + min(1, dice.below(3))) for _ in range(CLAUSE_COUNT)
        ]
        used = {abs(literal) for clause in clauses for literal in clause}
        if len(set(clauses)) == CLAUSE_COUNT and len(used) == len(VARIABLES):
            formula = Formula(clauses, names=VARIABLES, title=f"exercise {seed}")
            if _is_instructive(formula):
                return formula


def _is_instructive(formula: Formula) -> bool:
    solver = Solver(formula)
    has_inner_uip = has_long_jump = False
    for step in solver.steps():
        if isinstance(step, steps.Learn):
            has_inner_uip |= -solver.search.trail.decision_at(solver.level) not in step.lits
        elif isinstance(step, steps.Backjump):
            has_long_jump |= step.from_level - step.level > 1
    is_short = solver.stats["conflicts"] in CONFLICTS and solver.stats["steps"] <= MOST_STEPS
    return has_inner_uip and has_long_jump and is_short


def worksheet(formula: Formula, with_key: bool) -> Iterator[str]:
    yield from (f"# CDCL by hand: {formula.title}", "")
    yield from clause_table(formula)
    typed = " & ".join(f"({formula.spell(clause)})" for clause in formula.clauses)
    typed = typed.replace("∨", "|").replace("¬", "~")
    yield from ("", _RULES, "", "## Questions", "", _QUESTIONS, "")
    yield from ("To check your work step by step:", "", "```sh", f"stepsat '{typed}'", "```")
    if with_key:
        yield from _answer_key(formula)


def _answer_key(formula: Formula) -> Iterator[str]:
    solver = Solver(formula)
    told, summaries = [], []
    for step in solver.steps():
        told.append((step, solver.explain(step)))
        if isinstance(step, steps.Conflict):
            summaries.append(f"- Step {len(told)}: C{step.clause} conflicts at level {step.level}.")
        elif isinstance(step, steps.Learn):
            points = formula.enumerate(unique_implication_points(solver.search), len(VARIABLES))
            summaries[-1] += f" UIPs, the first one first: {points}."
            summaries[-1] += f" Learn C{step.clause} = {formula.spell(step.lits)}."
        elif isinstance(step, steps.Backjump):
            skipped = step.from_level - step.level - 1
            over = f", skipping {counted(skipped, 'level')} with no literal in that clause"
            summaries[-1] += f" Backjump to level {step.level}{over if skipped else ''}."
    yield from ("", "## Answer key", "", *summaries, "")
    model = solver.model
    yield f"A model: {escaped(formula.enumerate(model, 20))}." if model else "There is no model."
    yield ""
    yield from step_table(told)
