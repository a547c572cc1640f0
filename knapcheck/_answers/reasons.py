"""A certificate in words: what it claims, and why that holds."""

from collections.abc import Sequence

from knapcheck._formats.model import in_units
from reference._certificate.format import Claim, Hints, Parsed
from reference._ground_truth import dot
from reference._types import NO_TERMS, Terms


def _many(number: int, noun: str) -> str:
    return f"{in_units(number, 0):,f} {noun}{'s' * (number != 1)}"


def in_words(terms: Terms, decimals: int) -> tuple[str, str]:
    """The bounds on the size, to follow "selection"; and the tolerance, to precede the target."""
    tolerance, least, most = terms
    near = f"within {in_units(tolerance, decimals):f} of " * bool(tolerance)
    if most is None:
        return f" of at least {_many(least, 'item')}" * bool(least), near
    start = "exactly" if least == most else f"{in_units(least, 0):,f} to" if least else "at most"
    return f" of {start} {_many(most, 'item')}", near


def claim_of(parsed: Parsed) -> str:
    claim, (of_weights, of_profits) = parsed.claim, parsed.decimals
    t = f"{in_units(claim.capacity, of_weights):f}"
    value, bound = (f"{in_units(x, of_profits):f}" for x in (claim.value, claim.bound))
    items, exact = _many(len(claim.weights), "item"), claim.value == claim.bound
    sized, near = in_words(claim.terms, of_weights)
    if claim.question == "knapsack":
        optimum = value if exact else f"at least {value} and at most {bound}"
        among = f", among selections{sized}," * bool(sized)
        return f"the optimum of these {items} within the capacity {t}{among} is {optimum}"
    if claim.question == "cover" and claim.counts is None:
        return f"these {items} together weigh less than {t}"
    if claim.question == "cover":
        optimum = value if exact else f"at least {bound} and at most {value}"
        return f"the cheapest cover of {t} by these {items} costs {optimum}"
    if claim.counts is not None:
        fewest = f", and none with fewer than {in_units(sum(claim.counts), 0):,f} copies"
        return f"a selection{sized} of these {items} sums to {near}{t}" + fewest * (
            claim.question == "fewest"
        )
    below, above = (
        "none" if x is None else f"{in_units(dot(claim.weights, x), of_weights):f}"
        for x in (claim.below, claim.above)
    )
    sides = f"; the nearest sums are {below} below and {above} above"
    return f"no selection{sized} of these {items} sums to {near}{t}" + sides * (
        claim.question == "nearest"
    )


def _by_count(claim: Claim, proof: Sequence[Hints]) -> str | None:
    """Before any item is fixed, the form of all ones is the number of copies taken."""
    steps = [step for step in proof if step.rule != "round"]
    if [step.rule for step in steps] != ["split", "linear", "linear"]:
        return None
    split, _, more = steps
    if any(split.multipliers) or split.offset // split.divisor != 1:
        return None
    items = _many(split.at_most, "item")
    # The checker's cap on unlimited copies keeps some best solution, but may cut off longer ones.
    unlimited = (w for w, u in zip(claim.weights, claim.copies, strict=True) if u is None)
    capped = any(w <= 0 or claim.question == "fewest" for w in unlimited)
    if more.multipliers[1] == 0 and not capped:  # the profits play no part
        return f"no solution has more than {items}, and the linear bound for so many"
    return f"the linear bound, once for at most {items} and once for more"


def reason_of(parsed: Parsed) -> str:
    """Of a certificate that was accepted."""
    rules = [step.rule for step in parsed.proof]
    if not rules:
        return "adding up the items"
    # With terms, the proof also counts the copies that fill the empty places.
    if (
        parsed.claim.question != "cover"
        and parsed.claim.terms == NO_TERMS
        and (by_count := _by_count(parsed.claim, parsed.proof))
    ):
        return by_count
    lists = [step.states for step in parsed.proof if step.rule == "list"]
    residues = [step.states for step in parsed.proof if step.rule == "residues"]
    closing = ["the linear bound"] * ("linear" in rules)
    if residues:
        closing.append(f"the group relaxation, on {_many(max(residues), 'residue')}")
    if lists:
        closing.append(f"a list of {_many(max(lists), 'state')}")
    before = ["rounding by a common divisor"] * ("round" in rules)
    before += [f"a split into {rules.count('split') + 1} cases"] * ("split" in rules)
    return " and ".join(closing) + f", after {' and '.join(before)}" * bool(before)
