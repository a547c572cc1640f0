"""Approximations. `half` keeps 1/2 and `scheme` keeps 9/10; `scheme_broken` does not."""


def half(weights, profits, capacity):
    from fractions import Fraction

    fit = [(w, p) for w, p in zip(weights, profits, strict=True) if w <= capacity]
    room, gain = capacity, 0
    for w, p in sorted(fit, key=lambda it: -Fraction(it[1], it[0])):
        if w <= room:
            room, gain = room - w, gain + p
    return max([gain] + [p for _, p in fit])


def _rounded(items, capacity):
    step = max(1, max((p for _, p in items), default=0) // (10 * len(items) or 1))
    states = {0: (0, 0)}  # rounded profit -> least weight, and its true profit
    for w, p in items:
        for key, (used, gain) in list(states.items()):
            new = key + p // step
            if used + w <= capacity and used + w < states.get(new, (capacity + 1,))[0]:
                states[new] = (used + w, gain + p)
    return states[max(states)][1]


def scheme(weights, profits, capacity):
    return _rounded(
        [(w, p) for w, p in zip(weights, profits, strict=True) if w <= capacity], capacity
    )


def scheme_broken(weights, profits, capacity):
    return _rounded(
        list(zip(weights, profits, strict=True)), capacity
    )  # items that cannot fit set the step
