"""Two solvers that are right on whole numbers and wrong on decimals."""


def _best(weights, profits, capacity):
    states = {0: 0}
    for w, p in zip(weights, profits, strict=True):
        for used, gain in list(states.items()):
            if used + w <= capacity and states.get(used + w, -1) < gain + p:
                states[used + w] = gain + p
    return max(states.values())


def drops_cents(weights, profits, capacity):
    return _best(weights, [int(p) for p in profits], capacity)


def adds_doubles(weights, profits, capacity):
    return _best(weights, profits, capacity)  # 0.1 + 0.2 > 0.3
