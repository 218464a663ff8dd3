"""The search as a state machine. Start reading here.

`action` always says what comes next. `advance` does it, and works out the action after that.
Stepping and solving at full speed run the same code; they differ only in the budget of steps
that `advance` may spend on a stretch of propagations or resolutions.
"""

from typing import Final

from engine.formula import Formula
from engine.native import i64, vec
from engine.options import Options
from engine.search.actions import BETWEEN_CONFLICTS, Action
from engine.search.analysis import Analysis, lbd_and_backjump_level
from engine.search.assembly import make_brancher, make_tally, make_walk, make_watches
from engine.search.assumptions import Assumptions
from engine.search.clauses import Clauses, Learned
from engine.search.elimination import elimination
from engine.search.forgetting import Forgetting
from engine.search.minimize import Minimizer
from engine.search.observer import Observer
from engine.search.part import Part
from engine.search.preprocessor import Preprocessor
from engine.search.propagator import Propagator
from engine.search.restarts import Restarts
from engine.search.saturation import Saturation, clashes
from engine.search.simplifier import Change, resolve
from engine.search.stats import Stats
from engine.search.trail import ASSUMED, DECIDED, FLIPPED, PURE, Trail
from engine.search.walk import Walk

UNLIMITED: Final = 1 << 60


class Search(Part):
    def __init__(
        self, formula: Formula, options: Options, observer: Observer | None = None
    ) -> None:
        self.formula = formula
        self.options = options
        self.decides = options.decides
        self.stats = Stats()
        self.trail = trail = Trail(formula.variable_count)
        self.clauses = clauses = Clauses(formula.clauses)
        self.tally = make_tally(options, trail, clauses)
        self.watches = make_watches(options, trail, clauses)
        # Whoever follows the clauses and the trail. The first one finds units and conflicts.
        self.followers: tuple[Propagator, ...] = tuple(
            [follower for follower in (self.watches, self.tally) if follower is not None]
        )
        self.brancher = make_brancher(formula, options, trail, self.tally, self.stats)
        self.analysis = Analysis(trail, clauses, options.learn)
        self.minimizer = Minimizer(trail, clauses) if options.minimize else None
        self.assumptions = Assumptions(trail, clauses)
        self.restarts = Restarts(options.restart, options.restart_after)
        self.forgetting = Forgetting(trail, clauses, options.forget, options.forget_after)
        self.preprocessor = Preprocessor(clauses, options.preprocess)
        self.saturation: Saturation | None = None
        if options.algorithm == "resolution" and self.tally is not None:
            self.saturation = Saturation(clauses, self.tally)
        self.walk = make_walk(options, trail, clauses)
        self.observer = observer
        if observer is not None:
            observer.start(trail, clauses)

        self.action = Action.DECIDE  # what comes next
        self.clause = 0  # the clause that it is about: unit, conflicting, or just learned
        self.literal = 0  # the literal that it is about: pure, assumed, to flip or eliminate
        self.lesson: list[int] = []  # the clause that analysis has arrived at
        self.status = "unknown"
        self.model: list[int] = []  # once the status is "sat": a literal for each variable
        self.solutions_ruled_out = 0
        if self.walk is None:
            self._carry_on(0)
        else:
            self.action, self.stats.flips = Action.GUESS, 0

    def run(self, until_step: int = UNLIMITED, max_conflicts: int = UNLIMITED) -> None:
        """Go on to the verdict, a step count, or the brink of one conflict too many."""
        stats = self.stats
        while self.action is not Action.DONE and stats.steps < until_step:
            if self.action is Action.CONFLICT and stats.conflicts >= max_conflicts:
                return
            self.advance(until_step - stats.steps)

    def advance(self, budget: int = 1) -> None:
        """Take the next step, and up to `budget` in all if propagations or resolutions follow."""
        action = self.action
        if action is Action.DECIDE:
            self.decide(self.brancher.pick(), DECIDED, budget)
        elif action is Action.PROPAGATE:
            self._carry_on(1 if self.options.pure_first else budget)
        elif action is Action.CONFLICT:
            self.report_conflict(self.clause)
        elif action is Action.ANALYZE:
            self.analyze(budget)
        elif action is Action.MINIMIZE:
            self.stats.steps += 1
            self.action = Action.LEARN
        elif action is Action.LEARN:
            self.learn()
        elif action is Action.BACKJUMP:
            self._undo_to(self.clauses.learned[self.clause].backjump_level)
            self.followers[0].prefer(self.clause)
            self.finish_step(budget)
        elif action is Action.BACKTRACK:
            self._backtrack()
        elif action is Action.FLIP:
            self.decide(self.literal, FLIPPED, budget)
        elif action is Action.ASSUME:
            self.decide(self.literal, ASSUMED, budget)
        elif action is Action.PURE:
            self.assign_pure(self.literal, budget)
        elif action is Action.RESTART:
            self.restart()
        elif action is Action.FORGET:
            self.forgetting.schedule_next(self.stats.conflicts)
            self.forget(self.forgetting.worse_half())
        elif action is Action.SIMPLIFY:
            self._simplify(self.preprocessor.upcoming)
            self.finish_step()
        elif action is Action.RESOLVE and self.saturation is not None:
            self.add_resolvent(self.saturation.first, self.saturation.second)
        elif action is Action.ELIMINATE:
            self.eliminate(self.literal)
        elif action is Action.GUESS and self.walk is not None:
            self.guess(self.walk, self.walk.random_assignment())
        elif action is Action.TOGGLE and self.walk is not None:
            while self.action is Action.TOGGLE and budget:
                self.toggle(self.walk, self.walk.variable)
                budget -= 1
        elif action is not Action.DONE:
            self.conclude(action)

    def _carry_on(self, budget: int) -> None:
        """Propagate up to `budget` literals, then choose the next action."""
        if self.preprocessor.upcoming is not None:
            self.action = Action.SIMPLIFY
            return
        before = len(self.trail.literals)
        self.clause = self.followers[0].propagate(budget)
        implied = len(self.trail.literals) - before
        self.stats.propagations += implied
        self.stats.steps += implied
        self.action = self._choose_action()

    def _choose_action(self) -> Action:
        """The first of these that applies."""
        trail, tally, conflicts = self.trail, self.tally, self.stats.conflicts
        is_complete = len(trail.literals) + len(self.brancher.eliminated) == trail.variable_count
        assumption = self.assumptions.waiting() if self.assumptions.literals else 0
        if self.options.algorithm == "brute" and not is_complete:
            return self._assume(assumption) if assumption else Action.DECIDE
        if self.clause:
            if not trail.unassigned_in(self.clauses.literals[self.clause]):
                return Action.CONFLICT
            is_pure_first = self.options.pure_first and not assumption
            return Action.PURE if is_pure_first and self._find_pure() else Action.PROPAGATE
        if assumption:
            return self._assume(assumption)
        if is_complete or (tally is not None and tally.is_all_satisfied()):
            return Action.SAT
        if self.restarts.is_due(conflicts):
            if trail.level:
                return Action.RESTART
            self.restarts.schedule_next(conflicts)  # a backjump has done the job already
        if self.forgetting.is_due(conflicts):
            if self.forgetting.has_candidate():
                return Action.FORGET
            self.forgetting.schedule_next(conflicts)
        if self._find_pure():
            return Action.PURE
        return Action.DECIDE if self.decides else self._choose_derivation()

    def _assume(self, literal: int) -> Action:
        self.literal = literal
        if self.trail.value[literal] is None:
            return Action.ASSUME
        self.clause = 0
        self.assumptions.blamed.add(literal)
        self.assumptions.blame((literal,))
        return Action.UNSAT

    def _choose_derivation(self) -> Action:
        """What `resolution` and `dp` do in place of a decision."""
        if self.saturation is None:
            self.literal = abs(self.brancher.pick())
            return Action.ELIMINATE if self.elimination_of(self.literal) else Action.UNKNOWN
        if not self.saturation.find_pair():
            return Action.SAT
        return (
            Action.RESOLVE if self.stats.resolutions < self.options.max_clauses else Action.UNKNOWN
        )

    def _find_pure(self) -> int:
        """No clause implies a pure literal, so analysis must never meet one: hence level 0 only."""
        tally = self.tally
        self.literal = 0
        if tally is not None and tally.pure is not None:
            tally.catch_up()
            if not (self.trail.level and self.options.learns):
                self.literal = tally.pure.lowest()
        return self.literal

    def has_unit(self) -> bool:
        """Whether `clause` is unit and waits to be propagated."""
        return self.action is Action.PROPAGATE or (self.action is Action.PURE and self.clause > 0)

    def elimination_of(self, variable: int) -> Change | None:
        """None if that would derive more clauses than the options allow."""
        room = self.options.max_clauses - self.stats.resolutions * (not self.decides)
        return elimination(variable, self.clauses, self.trail, room)

    def is_at_rest(self) -> bool:
        """Propagation has run dry and nothing is wrong, so the user may decide."""
        return self.action in BETWEEN_CONFLICTS and not self.has_unit()

    def finish_step(self, budget: int = 1) -> None:
        self.stats.steps += 1
        # Where pure literals come first, each propagation may give way to one.
        self._carry_on(0 if self.options.pure_first else budget - 1)

    # Steps that the user may also take. `engine.rules` checks first that they are legal.

    def decide(self, literal: int, reason: int = DECIDED, budget: int = 1) -> None:
        if self.watches is not None and self.has_unit():
            self.watches.revisits = True
        self.trail.decide(literal, reason)
        self.stats.decisions += 1
        self.finish_step(budget)

    def assign_pure(self, literal: int, budget: int = 1) -> None:
        self.trail.assign(literal, PURE)
        self.stats.pure += 1
        self.finish_step(budget)

    def restart(self) -> None:
        self._undo_to(0)
        self.restarts.schedule_next(self.stats.conflicts)
        self.stats.restarts += 1
        self.finish_step()

    def forget(self, numbers: list[int]) -> None:
        self._remove(numbers)
        self.stats.forgotten += len(numbers)
        self.finish_step()

    def add_resolvent(self, first: int, second: int) -> None:
        left, right = self.clauses.literals[first], self.clauses.literals[second]
        resolvent = resolve(left, right, clashes(left, right)[0])
        self._derive(Change("resolve", (), ((resolvent, (first, second)),)))

    def eliminate(self, variable: int) -> None:
        self._derive(self.elimination_of(variable))

    def rule_out(self, literals: list[int]) -> None:
        """After SAT: forbid these literals together, and search on from level 0."""
        self.set_back(0)
        self.add_premise(tuple([-literal for literal in literals]))
        self.solutions_ruled_out += 1
        self.finish_step()

    def set_back(self, level: int) -> None:
        """Go back to this level, and take back the verdict: the question is about to change."""
        trail = self.trail
        # A pure literal may have thrown away the very solutions that are wanted now.
        length = 0 if self.options.pure else trail.end_of(level)
        if length < len(trail.literals) or self.action is Action.DONE:
            self._undo(level if length else 0, length)
        if not trail.level:
            self.assumptions.blamed.clear()
        if self.observer is not None:
            self.observer.set_back()
        self.status, self.model = "unknown", []

    def add_premise(self, clause: tuple[int, ...]) -> None:
        self.clauses.premises.append(self._add(clause, None))
        if self.observer is not None:
            self.observer.assumed(self.clauses.premises[-1])

    def obligations(self) -> list[int]:
        """The clauses that a model must satisfy: the input, and the premises added since."""
        return [*range(1, self.clauses.given_count + 1), *self.clauses.premises]

    def is_refuted(self) -> bool:
        """Whether the clauses have been shown to have no model, whatever is assumed."""
        is_unsat = self.action is Action.UNSAT or self.status == "unsat"
        return is_unsat and not self.assumptions.blamed

    # Local search.

    def guess(self, walk: Walk, assignment: list[int]) -> None:
        walk.begin(assignment)
        self._walk_on(walk)

    def toggle(self, walk: Walk, variable: int) -> None:
        walk.flip(variable)
        self.stats.flips = (self.stats.flips or 0) + 1
        self._walk_on(walk)

    def _walk_on(self, walk: Walk) -> None:
        self.stats.steps += 1
        if not walk.false:
            self.action = Action.SAT
        elif walk.has_empty_clause or (self.stats.flips or 0) >= self.options.max_flips:
            self.action = Action.UNKNOWN
        else:
            self.action = Action.TOGGLE
            walk.choose()

    # Conflicts.

    def report_conflict(self, number: int) -> None:
        self.clause = number
        self.stats.conflicts += 1
        self.stats.steps += 1
        if self.options.learn == "none":
            if self.assumptions.literals:
                self.assumptions.blame(self.clauses.literals[number])
            self.action = Action.BACKTRACK if self.trail.latest_unflipped_level() else Action.UNSAT
        elif not self.trail.level:
            self.action = Action.UNSAT
        else:
            self.analysis.begin(self.clause)
            self.analyze(0)

    def analyze(self, budget: int) -> None:
        analysis = self.analysis
        while not analysis.is_finished():
            if not budget:
                self.action = Action.ANALYZE
                return
            done = analysis.resolve(budget)
            self.stats.resolutions += done
            self.stats.steps += done
            budget -= done
        clause = analysis.conclusion()
        self.lesson = clause if self.minimizer is None else self.minimizer.minimized(clause)
        self.action = Action.MINIMIZE if len(self.lesson) < len(clause) else Action.LEARN

    def learn(self) -> None:
        lbd, level = lbd_and_backjump_level(self.lesson, self.trail, self.options.backjump)
        self.clause = self._add(tuple(self.lesson), Learned(lbd, level))
        if self.observer is not None:
            self.observer.learned(self.clause, self.analysis)
        self.brancher.reward(self.analysis.met)
        self.stats.learned += 1
        self.stats.steps += 1
        self.action = Action.BACKJUMP if self.lesson else Action.UNSAT

    def _backtrack(self) -> None:
        if self.observer is not None:
            self.observer.dead_end(self.clause)
        self.brancher.reward(vec[i64](self.clauses.literals[self.clause]))
        level = self.trail.latest_unflipped_level()
        self.literal = -self.trail.decision_at(level)
        self._undo_to(level - 1)
        self.stats.steps += 1
        self.action = Action.FLIP

    def conclude(self, verdict: Action) -> None:
        if verdict is Action.SAT:
            value = self.trail.value
            model = [
                variable if value[variable] else -variable for variable in self.formula.variables
            ]
            if self.saturation is not None:
                model = self.saturation.model()
            self.status, self.model = "sat", self.preprocessor.extended(model)
            # Counting rules out thousands of solutions; checking each every time is too slow.
            premises = [] if self.solutions_ruled_out else self.clauses.premises
            added = [self.clauses.literals[number] for number in premises]
            if not self.formula.is_satisfied_by(self.model, added):
                raise AssertionError("stepsat has a bug: its model does not satisfy the input")
        elif verdict is Action.UNSAT:
            self.status = "unsat"
            if self.observer is not None and not self.assumptions.blamed:
                self.observer.dead_end(self.clause)
        self.stats.steps += 1
        self.action = Action.DONE

    # Changes that every part must hear of.

    def _derive(self, change: Change | None) -> None:
        """A step that adds resolvents. After the empty clause, only the verdict is left."""
        first = self.clauses.next_number
        self._simplify(change)
        added = self.clauses.literals[first:]
        self.stats.resolutions += len(added)
        if () in added:
            self.clause, self.action = first + added.index(()), Action.UNSAT
        self.stats.steps += 1
        if self.action is not Action.UNSAT:
            self._carry_on(0)

    def _simplify(self, change: Change | None) -> None:
        assert change is not None
        self.preprocessor.note(change)
        for clause, parents in change.added:
            number = self._add(clause, None)
            if self.observer is not None:
                self.observer.resolved(number, parents)
        self._remove(list(change.removed))
        if change.variable:
            self.brancher.eliminated.add(change.variable)

    def _add(self, clause: tuple[int, ...], learned: Learned | None) -> int:
        number = self.clauses.add(clause, learned)
        for follower in self.followers:
            follower.attach(number)
        return number

    def _remove(self, numbers: list[int]) -> None:
        if self.observer is not None:
            self.observer.removing(numbers)
        for follower in self.followers:
            follower.detach(numbers)
        for number in numbers:
            self.clauses.remove(number)

    def _undo_to(self, level: int) -> None:
        self._undo(level, self.trail.end_of(level))

    def _undo(self, level: int, length: int) -> None:
        undone = self.trail.undo(level, length)
        for follower in self.followers:
            follower.undo(undone)
        self.brancher.undo(undone)
        self.assumptions.held = 0
        if self.observer is not None:
            self.observer.undone(undone)
