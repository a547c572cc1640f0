"""A solver's choice of items: how it is read from any kind of list."""

from collections import Counter
from collections.abc import Sequence

from knapcheck._oracle.problems.items import ItemProblem
from knapcheck._oracle.running.printed import Parts, Printed, Prints
from knapcheck._oracle.verdicts import Fault, listed, malformed, under_key, whole
from reference._ground_truth import dot
from reference._printing import written


def claim_and_counts(problem: ItemProblem, reply: object) -> tuple[object, object]:
    """Part a reply that no `--prints` describes: an object, a pair, or the claim alone."""
    if isinstance(reply, Printed):
        return reply.first_word(), None
    if isinstance(reply, list) and len(reply) == 2:
        return reply[0], reply[1]
    return under_key(reply, problem.key), reply.get("counts") if isinstance(reply, dict) else None


def plain_counts(problem: ItemProblem, counts: object) -> list[int]:
    x, n = [whole(k, "each count") for k in listed(counts, "counts")], len(problem.given.weights)
    if len(x) != n:
        raise malformed(f"counts must have one entry for each of the {n} items", x)
    return x


def _matched(
    problem: ItemProblem, keys: Sequence[object], taken: Sequence[object]
) -> list[int] | None:
    """Return the counts of the items with these keys, or None if a key is no item's. Of items with
    the same key, the most profitable and then the lightest are meant."""
    given, left = problem.given, Counter(taken)
    x, last = [0] * len(keys), {}
    for i in sorted(range(len(keys)), key=lambda i: (-given.profits[i], given.weights[i])):
        x[i], last[keys[i]] = min(left[keys[i]], given.counts[i]), i
        left[keys[i]] -= x[i]
    if not left.keys() <= last.keys():
        return None
    for key, surplus in left.items():
        x[last[key]] += surplus
    return x


def _of_pairs(problem: ItemProblem, entries: Sequence[object], value: object) -> list[int] | None:
    """Match pairs of weight and profit, in whichever order makes a solution of that value."""
    given, pairs = problem.given, [listed(entry, "each item") for entry in entries]
    if any(len(pair) != 2 for pair in pairs):
        raise malformed("each item must be a pair of weight and profit", entries)
    decimals = max(problem.weight_decimals, problem.profit_decimals)
    scales = 10 ** (decimals - problem.weight_decimals), 10 ** (decimals - problem.profit_decimals)
    keys = [
        (w * scales[0], p * scales[1]) for w, p in zip(given.weights, given.profits, strict=True)
    ]
    taken = [tuple(whole(x, "each number of an item", decimals) for x in pair) for pair in pairs]
    readings = (_matched(problem, keys, [pair[::order] for pair in taken]) for order in (1, -1))
    claimed = None if value is None else whole(value, "value", problem.profit_decimals)

    def merit(x: list[int]) -> tuple[bool, bool, int]:
        profit = dot(given.profits, x)
        is_feasible = not beyond_the_counts(problem, x) and dot(given.weights, x) <= given.capacity
        return is_feasible, profit == claimed, profit

    return max((x for x in readings if x is not None), key=merit, default=None)


def counts_in(problem: ItemProblem, prints: Prints, parts: Parts) -> list[int] | None:
    """Return the copies of each item that a reply's list names, or None if it has no list."""
    given, (singles, entries), listing = problem.given, parts, prints.listing
    if listing is None:
        return None
    x: list[int] | None
    if listing == "counts":
        x = plain_counts(problem, entries)
    elif listing == "items":
        x = _of_pairs(problem, entries, singles.get("value"))
    else:
        keys, decimals = {
            "indices": (range(len(given.weights)), 0),
            "numbers": (range(1, len(given.weights) + 1), 0),
            "weights": (given.weights, problem.weight_decimals),
            "profits": (given.profits, problem.profit_decimals),
        }[listing]
        x = _matched(problem, keys, [whole(k, f"each of the {listing}", decimals) for k in entries])
    if x is None:
        raise malformed(f"the {listing} must be among those of the instance", entries)
    if "size" in singles and whole(singles["size"], "size") not in (len(entries), sum(x)):
        raise malformed("size must be the length of the list", singles["size"])
    return x


def beyond_the_counts(problem: ItemProblem, x: Sequence[int]) -> Fault | None:
    for i, (k, most) in enumerate(zip(x, problem.given.counts, strict=True)):
        if not 0 <= k <= most:
            return "infeasible-witness", f"counts[{i}] is {written(k)}, outside 0..{written(most)}"
    return None
