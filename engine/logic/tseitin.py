"""To CNF, by the Tseitin transformation.

Each compound subformula gets a fresh variable, and clauses that make the two equivalent. The
result grows only linearly, and since the user's variables fix the fresh ones, it has exactly as
many models. A conjunct that is already a clause stays as it is, and a negation costs nothing.
"""

import re
from collections.abc import Iterator

from engine.formula import Clause, Formula, name_key
from engine.limits import check_size
from engine.logic.expression import Expressions, Op

TRUE = 1 << 40  # stands in for a literal while constants are folded away
FALSE = -TRUE
MEANING_WIDTH = 100


def to_cnf(store: Expressions, root: int, title: str) -> Formula:
    return _Transformation(store).run(root, title)


class _Transformation:
    def __init__(self, store: Expressions) -> None:
        self.store = store
        self.literal_of = {place: number for number, place in enumerate(store.variables(), 1)}
        self.names = [store.nodes[place].name for place in self.literal_of]
        self.prefix = _unused_prefix(self.names)
        self.fresh: dict[int, int] = {}  # a fresh variable, and the place that it stands for
        self.clauses: list[Clause] = []
        self.rules: list[str] = []

    def run(self, root: int, title: str) -> Formula:
        for conjunct in self.store.flattened(Op.AND, root):
            disjuncts = self.store.flattened(Op.OR, conjunct)
            parts = disjuncts if all(map(self._is_literal, disjuncts)) else [conjunct]
            literals = [self._encode(place) for place in parts]
            if TRUE not in literals:
                self.clauses.append(tuple(literal for literal in literals if literal != FALSE))
                is_fresh = abs(literals[0]) in self.fresh
                self.rules.append(f"{self._name(literals[0])} must hold" if is_fresh else "")
        formula = Formula(self.clauses, names=self.names, title=title)
        formula.warnings = self.store.warnings
        if self.fresh:
            spellings = self.store.spellings(MEANING_WIDTH)
            formula.auxiliary = {variable: spellings[p] for variable, p in self.fresh.items()}
            formula.rules = self.rules
        return formula

    def _is_literal(self, place: int) -> bool:
        node = self.store.nodes[place]
        while node.op is Op.NOT:
            node = self.store.nodes[node.operands[0]]
        return not node.operands

    def _encode(self, root: int) -> int:
        """The literal that is true exactly when this subformula is. Operands go first."""
        waiting = [root]
        while waiting:
            place = waiting[-1]
            if place in self.literal_of:
                waiting.pop()
                continue
            operands = self.store.nodes[place].operands
            missing = [operand for operand in reversed(operands) if operand not in self.literal_of]
            waiting += missing
            if not missing:
                self.literal_of[place] = self._gate(place, [self.literal_of[p] for p in operands])
        return self.literal_of[root]

    def _gate(self, place: int, inputs: list[int]) -> int:
        op = self.store.nodes[place].op
        if op in (Op.AND, Op.OR):
            inputs = [literal for literal in inputs if literal != (TRUE if op is Op.AND else FALSE)]
        if folded := _without_a_gate(op, inputs):
            return folded
        self.names.append(f"{self.prefix}{len(self.fresh) + 1}")
        output = len(self.names)
        self.fresh[output] = place
        clauses = list(definition(op, output, inputs))
        check_size(output, len(self.clauses) + len(clauses))
        shown = [*map(self._name, inputs[:12]), *("…" if len(inputs) > 12 else "")]
        self.clauses += clauses
        self.rules += [f"{self.names[-1]} ↔ ({f' {op.value} '.join(shown)})"] * len(clauses)
        return output

    def _name(self, literal: int) -> str:
        return ("¬" if literal < 0 else "") + self.names[abs(literal) - 1]


def definition(op: Op, output: int, inputs: list[int]) -> Iterator[Clause]:
    """The clauses that say: `output` is true exactly when `op` of `inputs` is."""
    if op is Op.AND:
        yield from ((-output, literal) for literal in inputs)
        yield (output, *(-literal for literal in inputs))
    elif op is Op.OR:
        yield (-output, *inputs)
        yield from ((output, -literal) for literal in inputs)
    elif op is Op.IMPLIES:
        yield from definition(Op.OR, output, [-inputs[0], inputs[1]])
    else:
        a, b = inputs[0], inputs[1] if op is Op.IFF else -inputs[1]  # a ⊕ b is a ↔ ¬b
        yield from ((-output, -a, b), (-output, a, -b), (output, a, b), (output, -a, -b))


def _without_a_gate(op: Op, inputs: list[int]) -> int:
    """The literal or constant that a negation, or an operator on constants, comes to; else 0."""
    match op, inputs:
        case ((Op.TRUE | Op.AND), []):
            return TRUE
        case ((Op.FALSE | Op.OR), []):
            return FALSE
        case Op.NOT, [only]:
            return -only
        case _, [only]:
            return only
        case Op.AND, _:
            return FALSE if FALSE in inputs else 0
        case Op.OR, _:
            return TRUE if TRUE in inputs else 0
        case Op.IMPLIES, [a, b]:
            return _without_a_gate(Op.OR, [literal for literal in (-a, b) if literal != FALSE])
    a, b = sorted(inputs, key=abs)
    if abs(b) != TRUE:
        return 0
    return a if (b == TRUE) == (op is Op.IFF) else -a


def _unused_prefix(names: list[str]) -> str:
    """`t`, unless the user has names like t1 already."""
    taken = {match[1] for name in names if (match := re.fullmatch(r"(_*t)\d+", name_key(name)))}
    prefix = "t"
    while prefix in taken:
        prefix = "_" + prefix
    return prefix
