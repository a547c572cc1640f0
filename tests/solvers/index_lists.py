"""Correct 0-1 solvers that name the items taken, counted from 0."""


def value_then_items(weights, profits, capacity):
    states = {0: (0, [])}
    for i, (w, p) in enumerate(zip(weights, profits, strict=True)):
        for used, (gain, items) in list(states.items()):
            if used + w <= capacity and states.get(used + w, (-1,))[0] < gain + p:
                states[used + w] = (gain + p, [*items, i])
    return max(states.values())


def items_then_value(weights, profits, capacity):
    return value_then_items(weights, profits, capacity)[::-1]
