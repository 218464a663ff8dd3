"""Propagation by two watched literals.

A clause cannot be unit or conflicting while two of its literals are not false. So each clause
watches two, and is visited only when one of those turns false; it then looks for another to
watch. Undoing assignments makes no literal false, so backjumping costs the watches nothing.
"""

from engine.search.clauses import Clauses
from engine.search.propagator import Propagator
from engine.search.trail import Trail


class WatchLog:
    """What the watches did during one step. Kept only while a step is being described."""

    def __init__(self) -> None:
        self.reached: list[tuple[int, int]] = []  # a false literal, and how many clauses watch it
        self.moved: list[tuple[int, int, int]] = []  # a clause, its old watch, its new watch


class Watches(Propagator):
    def __init__(self, trail: Trail, clauses: Clauses) -> None:
        self.trail = trail
        self.clauses = clauses
        # By clause number: its two watched literals. The clause itself is never reordered.
        self.first: list[int] = [0]
        self.second: list[int] = [0]
        # By literal: the clauses that watch it.
        self.watchers: list[list[int]] = [[] for _ in trail.value]
        # The trail from `head` on is the queue of literals whose negations await their visits.
        self.head = 0
        # How many watchers of the literal at `head` are done, or -1 before its visits begin.
        self.visited = -1
        # Clauses that no visit would find: too short for two watches, or unit from the start.
        self.unwatched: list[int] = []
        self.unwatched_done = 0
        self.log: WatchLog | None = None
        for number in range(1, clauses.next_number):
            self.attach(number)

    def propagate(self, budget: int) -> int:
        trail = self.trail
        limit = len(trail.literals) + budget
        while self.unwatched_done < len(self.unwatched):
            number = self.unwatched[self.unwatched_done]
            clause = self.clauses.literals[number]
            possible = [literal for literal in clause if trail.value[literal] is not False]
            if not possible:
                return number
            if len(possible) == 1 and trail.value[possible[0]] is None:
                if len(trail.literals) == limit:
                    return number
                trail.assign(possible[0], number)
            if len(clause) < 2:
                self.unwatched_done += 1
            else:
                del self.unwatched[self.unwatched_done]  # its watches take over from here
        return self._visit_queue(limit)

    def _visit_queue(self, limit: int) -> int:
        """The loop that a modern solver spends most of its time in, so it calls no helpers."""
        trail = self.trail
        assigned, value = trail.literals, trail.value
        level_of, reason_of = trail.level_of, trail.reason_of
        clauses, first, second = self.clauses.literals, self.first, self.second
        watchers, log, level = self.watchers, self.log, len(trail.level_starts)
        head, visited = self.head, self.visited
        while head < len(assigned):
            falsified = -assigned[head]
            waiting = watchers[falsified]
            if visited < 0:
                staying: list[int] = []
                if log is not None:
                    log.reached.append((falsified, len(waiting)))
            else:
                staying, waiting, visited = waiting[:visited], waiting[visited:], -1
            watchers[falsified] = staying
            for number in waiting:
                other = first[number]
                if other == falsified:
                    other = second[number]
                if value[other]:
                    staying.append(number)  # satisfied, so the false watch does no harm
                    continue
                for literal in clauses[number]:
                    if value[literal] is not False and literal != other:
                        first[number] = other
                        second[number] = literal
                        watchers[literal].append(number)
                        if log is not None:
                            log.moved.append((number, falsified, literal))
                        break
                else:
                    # Nothing else to watch: the clause is unit, or conflicting.
                    if value[other] is False or len(assigned) == limit:
                        self.head, self.visited = head, len(staying)
                        staying.extend(waiting[waiting.index(number) :])
                        return number
                    staying.append(number)
                    value[other] = True
                    value[-other] = False
                    variable = abs(other)
                    level_of[variable] = level
                    reason_of[variable] = number
                    assigned.append(other)
            head += 1
        self.head, self.visited = head, -1
        return 0

    def undo(self, undone: list[int]) -> None:
        self.head, self.visited = len(self.trail.literals), -1
        if not self.head:
            self.unwatched_done = 0

    def attach(self, number: int) -> None:
        clause = self.clauses.literals[number]
        if len(clause) < 2:
            first = second = 0
            self.unwatched.append(number)
        else:
            first, second = self._last_to_fall(clause) if self.trail.literals else clause[:2]
            self.watchers[first].append(number)
            self.watchers[second].append(number)
            if self.trail.value[second] is False:
                self.unwatched.append(number)
        self.first.append(first)
        self.second.append(second)

    def detach(self, numbers: list[int]) -> None:
        leaving = set(numbers)
        watched = {self.first[number] for number in numbers}
        for literal in watched | {self.second[number] for number in numbers}:
            self.watchers[literal] = [n for n in self.watchers[literal] if n not in leaving]
        if not leaving.isdisjoint(self.unwatched):
            self.unwatched = [number for number in self.unwatched if number not in leaving]
            self.unwatched_done = 0
        self.visited = min(self.visited, 0)  # the list has shifted; a second visit is harmless

    def watched_in(self, number: int) -> tuple[int, ...]:
        return (self.first[number], self.second[number]) if self.first[number] else ()

    def _last_to_fall(self, clause: tuple[int, ...]) -> tuple[int, ...]:
        """The two literals to watch: those not false, else those that a backjump frees first."""
        value, level_of, top = self.trail.value, self.trail.level_of, self.trail.level + 1
        ranks = [level_of[abs(lit)] if value[lit] is False else top for lit in clause]
        best = ranks.index(max(ranks))
        ranks[best] = -1
        return clause[best], clause[ranks.index(max(ranks))]
