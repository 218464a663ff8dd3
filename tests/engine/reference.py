"""Textbook order, written as plainly as the rules read: it rescans everything at every step."""


def textbook_trace(clauses, variable_count, learn=None, pure=False, propagates=True):
    clauses = [list(dict.fromkeys(clause)) for clause in clauses]
    trail = []  # (literal, level, reason)
    level, just_learned = 0, None
    while True:
        true = {entry[0] for entry in trail}
        still_open = {
            number: [literal for literal in clause if -literal not in true]
            for number, clause in enumerate(clauses, 1)
            if not true.intersection(clause)
        }
        conflicts = [number for number, left in still_open.items() if not left]
        units = [number for number, left in still_open.items() if len(left) == 1 and propagates]
        occurring = {literal for left in still_open.values() for literal in left}
        pures = sorted((lit for lit in occurring if -lit not in occurring and pure), key=abs)
        if conflicts:
            yield {"step": "conflict", "clause": conflicts[0], "level": level}
            unflipped = [entry for entry in trail if entry[2] == "decision"]
            if not unflipped:
                yield {"step": "unsat"}
                return
            if learn:
                learned = yield from _analyze(set(clauses[conflicts[0] - 1]), clauses, trail, learn)
                clauses.append(learned)
                just_learned = len(clauses)
                yield {"step": "learn", "clause": just_learned, "lits": learned}
                level = sorted([0, *(entry[1] for entry in trail if -entry[0] in learned)])[-2]
                yield {"step": "backjump", "level": level}
                trail = [entry for entry in trail if entry[1] <= level]
            else:
                literal, level, _ = unflipped[-1]
                yield {"step": "backtrack", "level": level - 1}
                trail = [
                    *(entry for entry in trail if entry[1] < level),
                    (-literal, level, "flipped"),
                ]
                yield {"step": "decide", "lit": -literal, "level": level, "flipped": True}
        elif units:
            number, just_learned = just_learned or units[0], None
            trail.append((still_open[number][0], level, number))
            yield {"step": "propagate", "lit": trail[-1][0], "level": level, "clause": number}
        elif not still_open:
            yield {"step": "sat"}
            return
        elif pures:
            trail.append((pures[0], level, "pure"))
            yield {"step": "pure", "lit": pures[0], "level": level}
        else:
            level += 1
            variable = min(v for v in range(1, variable_count + 1) if not {v, -v} & true)
            trail.append((variable, level, "decision"))
            yield {"step": "decide", "lit": variable, "level": level}


def _analyze(clause, clauses, trail, scheme):
    while True:
        entries = [entry for entry in trail if -entry[0] in clause and entry[1] > 0]
        current = [entry for entry in entries if entry[1] == trail[-1][1]]
        implied = [entry for entry in entries if entry[2] != "decision"]
        if {
            "1uip": len(current) == 1,
            "last-uip": [entry[2] for entry in current] == ["decision"],
            "decision": not implied,
        }[scheme]:
            return sorted(-entry[0] for entry in entries)
        pivot, _, reason = implied[-1]
        clause = (clause | set(clauses[reason - 1])) - {pivot, -pivot}
        yield {"step": "analyze", "pivot": abs(pivot), "clause": reason, "lits": sorted(clause)}
