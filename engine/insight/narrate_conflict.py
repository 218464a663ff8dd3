"""The steps from a conflict to the retreat from it, in words."""

from engine import steps
from engine.insight.phrases import LONGEST_CLAUSE, are, cite
from engine.search.actions import Action
from engine.search.search import Search
from engine.text import counted


def conflict(step: steps.Conflict, search: Search) -> str:
    if not search.clauses.literals[step.clause]:
        return f"C{step.clause} is empty. With no literal, nothing can satisfy it: a conflict."
    text = f"Conflict: every literal of {cite(search, step.clause)} is false."
    if search.action is Action.UNSAT:
        return f"{text} There is no decision left to take back."
    if search.options.algorithm == "brute":
        return f"{text} So this row of the truth table is not a model."
    if search.action is Action.BACKTRACK:
        return f"{text} No way of going on from here can mend it, so a decision must change."
    count = counted(search.analysis.at_current_level, "literal")
    return (
        f"{text} To find the cause, analysis starts from this clause. It has {count} from level "
        f"{step.level}; resolution brings that down to one."
    )


def analyze(step: steps.Analyze, search: Search) -> str:
    formula, analysis, trail = search.formula, search.analysis, search.trail
    subject = f"C{analysis.conflict}" if len(analysis.pivots) == 1 else "the clause"
    text = (
        f"Resolve {subject} with {cite(search, step.clause)}, the reason for "
        f"{formula.name(trail.true_literal(step.pivot))}, the latest implied literal in it. "
        f"That leaves {formula.spell(step.lits, LONGEST_CLAUSE)}"
    )
    if analysis.at_current_level > 1:
        return f"{text}, still with {analysis.at_current_level} literals from level {trail.level}."
    is_done = search.action is not Action.ANALYZE
    if analysis.scheme == "decision":
        return f"{text}: only decisions, so analysis is done." if is_done else f"{text}."
    uip = formula.name(-next(lit for lit in step.lits if trail.level_of[abs(lit)] == trail.level))
    text += f", with one literal from level {trail.level}"
    if not is_done:
        return f"{text}: {uip} is a UIP, but this scheme goes on to the decision."
    which = "the first UIP" if analysis.scheme == "1uip" else "the decision, the last UIP"
    return f"{text}, so analysis is done: {uip} is {which}."


def minimize(step: steps.Minimize, search: Search) -> str:
    formula = search.formula
    them = "it" if len(step.removed) == 1 else "them"
    return (
        f"{formula.enumerate(step.removed, 4)} {are(step.removed)} redundant: when the clause's "
        f"other literals are false, propagation makes {them} false anyway. That leaves "
        f"{formula.spell(step.lits, LONGEST_CLAUSE)}."
    )


def learn(step: steps.Learn, search: Search) -> str:
    formula, level_of = search.formula, search.trail.level_of
    causes = [-literal for literal in step.lits]
    together = "cannot hold" if len(causes) == 1 else "cannot hold together"
    text = (
        f"{'You learn' if step.by_user else 'Learn'} {cite(search, step.clause)}: "
        f"{formula.enumerate(causes, 4)} {together}. It follows from the formula, and keeps the "
        "search from making this mistake again."
    )
    dropped = [lit for lit in search.analysis.resolvent() if not level_of[abs(lit)]]
    if dropped:
        text += f" Left out, as false for good at level 0: {formula.enumerate(dropped, 3)}."
    return text


def backjump(step: steps.Backjump, search: Search) -> str:
    number = search.clauses.next_number - 1
    literal = search.formula.name(search.trail.unassigned_in(search.clauses.literals[number]))
    why = (
        f"the second-highest level in C{number}" if step.level else f"as C{number} has one literal"
    )
    text = (
        f"Backjump from level {step.from_level} to level {step.level}, {why}. There C{number} is "
        f"unit, and will force {literal}."
    )
    if skipped := step.from_level - step.level - 1:
        them = "it" if skipped == 1 else "them"
        text += f" This skips {counted(skipped, 'level')}: C{number} needs nothing from {them}."
    return text


def backtrack(step: steps.Backtrack, search: Search) -> str:
    decision = search.formula.name(-search.literal)
    text = (
        f"Backtrack to level {step.level}: undo {counted(len(step.undone), 'assignment')}, back to "
        f"and including {decision}, the latest decision with a branch left to try."
    )
    if exhausted := step.from_level - step.level - 1:
        text += f" The {counted(exhausted, 'decision')} after it had failed both ways."
    return text
