"""A plain and right solver of each problem, with the flags under which it is judged."""

from fractions import Fraction

from wrong_solvers import rows_of, undominated


def in_cents(weights, profits, counts, capacity):
    cents = [[round(100 * x) for x in column] for column in (weights, profits)]
    return undominated(rows_of(*cents, counts), round(100 * capacity)) / 100


def half(weights, profits, counts, capacity):
    items = [(w, p, u) for w, p, u in zip(weights, profits, counts, strict=True) if w <= capacity]
    free = sum(p * u for w, p, u in items if not w)
    items = sorted(((w, p, u) for w, p, u in items if w and u), key=lambda i: -Fraction(i[1], i[0]))
    room, value = capacity, 0
    for w, p, u in items:
        copies = min(u, room // w)
        room, value = room - copies * w, value + copies * p
    return free + max([value, *(p for _, p, _ in items)])


def sums_of(weights, counts, top):
    """The sums from which one up to `top` can still be reached."""
    sums = {0}
    for w, _ in sorted(rows_of(weights, weights, counts)):
        sums |= {s + w for s in sums if w < 0 or s + w <= top}
    return sums


def signed(weights, counts, target):
    return target in sums_of(weights, counts, target)


def within(weights, counts, target, tolerance):
    return any(abs(s - target) <= tolerance for s in sums_of(weights, counts, target + tolerance))


def ways(weights, counts, target):
    table = {0: 1}
    for w, u in zip(weights, counts, strict=True):
        if w == 0:
            table = {total: count * (u + 1) for total, count in table.items()}
            continue
        for total, count in list(table.items()):
            for reached in range(total + w, min(target, total + u * w) + 1, w):
                table[reached] = table.get(reached, 0) + count
    return table.get(target, 0)


def listed(weights, target):
    """Each solution's indices, by a search that never enters a dead end."""
    reachable = [{0}]
    for w in weights:
        reachable.append(reachable[-1] | {s + w for s in reachable[-1] if s + w <= target})
    stack = [(len(weights), target, ())]
    while stack:
        i, rest, taken = stack.pop()
        if rest in reachable[i] and i == 0:
            yield taken
        elif rest in reachable[i]:
            stack += [(i - 1, rest, taken), (i - 1, rest - weights[i - 1], (i - 1, *taken))]


def capacities(weights, profits, counts, capacity):
    best = [0] * (capacity + 1)
    for w, p in rows_of(weights, profits, counts):
        best[w:] = [max(old, lighter + p) for old, lighter in zip(best[w:], best, strict=False)]
    return best


def convolution(a, b):
    result = [None] * (len(a) + len(b) - 1 if a and b else 0)
    for i, x in enumerate(a):
        for j, y in enumerate(b if x is not None else ()):
            if result[i + j] is None or x + y > result[i + j]:
                result[i + j] = x + y
    return result


def sumset(first, second):
    return {a + b for a in first for b in second}


def k_sum(sets, k, t):
    left = {t: []}  # what the higher sets must still give, and the terms so far
    for members in sets[:-1]:
        left = {
            (rest - x) // k: [*terms, x]
            for rest, terms in left.items()
            for x in members
            if x <= rest and (rest - x) % k == 0
        }
    return next(([*left[x], x] for x in sets[-1] if x in left), None)


def digit_split(u):
    digits = []
    while u > 3:
        digits.append(2 + u % 2)
        u = (u - digits[-1]) // 2
    return [*digits, u]


FLAGS = {
    "in_cents": "--decimals 2",
    "half": "--ratio 1/2",
    "signed": "--problem subset-sum --signed",
    "within": "--problem subset-sum --within 3",
    "ways": "--problem ways",
    "listed": "--problem ways",
    "capacities": "--problem capacities",
    "convolution": "--problem concave-convolution",
    "sumset": "--problem sumset",
    "k_sum": "--problem k-sum",
    "digit_split": "--problem digit-split",
}
