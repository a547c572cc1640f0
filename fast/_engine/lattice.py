"""Branch and bound along thin directions, for cases of a few items with vast numbers.

A region with no whole point in it is thin in some whole direction (Lenstra, 1983). Lattice
reduction looks for those, so the splits are usually few however many copies there are.
"""

from collections.abc import Sequence
from operator import mul

from fast._portfolio import Attempt, Wait, Work
from fast._proof_steps import PROFIT, WEIGHT
from fast._schedule import Schedule
from reference._certificate.model import Step

from .cases import Case, case_of
from .nodes import Node
from .numbers import as_list, numbers_of, require_width
from .relaxation import relax
from .simplex import basis_of_slacks

_PRECISION_BITS = 10  # of the ratios between the widths

Direction = list[int]  # an integer form, given by each item's coefficient


def _opposite(form: Direction) -> Direction:
    return [-coefficient for coefficient in form]


def _counts_and_rows(case: Case) -> list[Direction]:
    """Return the forms that bound the solutions: each item's count, and then each row."""
    return [[int(i == j) for j in range(case.size)] for i in range(case.size)] + case.rows()


def _estimated_widths(node: Node) -> list[int]:
    """Bound how far each count and each row varies among the solutions, from what is at hand."""
    case, rows, widths = node.case, node.case.rows(), as_list(node.case.copies)
    for k, (limit, multiplier) in enumerate(
        zip(case.limits, node.relaxed.multipliers, strict=True)
    ):
        bounds = [limit - case.lowest(case.row(k))]
        if multiplier:
            bounds.append(node.gap() // multiplier)
        reverse = _opposite(rows[k])
        bounds += [
            limit + other for row, other in zip(rows, case.limits, strict=True) if row == reverse
        ]
        widths.append(max(0, min(bounds)))
    return widths


def _least(case: Case, form: Direction, schedule: Schedule) -> int:
    """Bound a form from below, by a linear relaxation in which it takes the profit's place."""
    limit = max(1, *map(abs, form)) * case.all_copies  # which never binds
    rows, limits = case.rows(), case.limits.copy()
    rows.insert(WEIGHT + 1, form)
    limits.insert(WEIGHT + 1, limit)
    reordered = case_of(rows, limits, as_list(case.copies))
    relaxed = relax(reordered, basis_of_slacks(reordered), schedule.most_pivots)
    scale = relaxed.multipliers[PROFIT]
    return limit - relaxed.gap(reordered) // scale if scale else -limit


def _measured_widths(node: Node) -> list[int]:
    """Sharpen those bounds, at the cost of two relaxations each."""
    case, schedule = node.case, node.search.schedule

    def extent(form: Direction) -> int:
        return -_least(case, _opposite(form), schedule) - _least(case, form, schedule)

    forms = zip(_counts_and_rows(case), _estimated_widths(node), strict=True)
    return [width and max(0, min(width, extent(form))) for form, width in forms]


def thin_directions(case: Case, widths: Sequence[int]) -> list[Direction]:
    """Return a basis of the integer forms on the items, roughly from the one that varies least.

    Each count and each row is divided by its width, which makes the solutions about as wide in
    every direction. The forms are the coordinates in a reduced basis of the items' lattice.
    """
    from flint import fmpz_mat  # few solves come this far, and it is slow to load

    scales = [(max(widths) + 1 << _PRECISION_BITS) // (width + 1) for width in widths]
    spanned = [list(map(mul, item, scales)) for item in zip(*_counts_and_rows(case), strict=True)]
    _, change = fmpz_mat(spanned).lll(True)  # with the change of basis
    coordinates = change.inv(True).transpose().tolist()  # as integers
    return [list(map(int, form)) for form in reversed(coordinates)]


def step_of(case: Case, form: Direction, at_most: int) -> Step:
    """Write a split on any form as a step of a proof."""
    return {"rule": "branch", "form": case.in_checkers_order(form), "at_most": at_most}


def _fractional_direction(node: Node, widths: Sequence[int]) -> Direction | None:
    """Return the thinnest direction in which the relaxation's optimum is fractional, if any."""
    for form in thin_directions(node.case, widths):
        require_width((max(map(abs, form)) + 1) * (node.case.all_copies + 1))
        if node.relaxed.value_of(numbers_of(form))[1]:
            return form
    return None


def _steps_of_a_branch(node: Node) -> int:
    case = node.case
    words = 1 + max(*case.magnitudes, *as_list(case.copies)).bit_length() // 64
    return node.search.schedule.lattice_steps * (case.size + len(case.limits)) ** 2 * words


def _direction(node: Node) -> Work[Direction | None]:
    """Choose a form to split on. One that comes up again and again was less thin than it seemed."""
    rows, form = node.case.rows(), _fractional_direction(node, _estimated_widths(node))
    yield _steps_of_a_branch(node)
    if form is None or rows.count(form) + rows.count(_opposite(form)) < 2:
        return form
    yield _steps_of_a_branch(node) * node.case.size
    return _fractional_direction(node, _measured_widths(node))


def _offer_optimum(node: Node) -> bool:
    """Offer the optimum of the relaxation, which is whole. Return whether it is a solution."""
    centre = node.centre()
    if centre.room < 0 or centre.need > 0:  # rounding has stopped the simplex method early
        return False
    node.search.offer_changes(centre, [])
    return True


def by_thin_directions(root: Node) -> Attempt:
    """Close a case by splits alone, depth first. Give up if it has many items."""
    schedule = root.search.schedule
    if not 0 < root.case.size <= schedule.few_dimensions:
        return None
    yield Wait(_steps_of_a_branch(root))
    proof: list[Step] = []
    waiting = [Node(root.search, root.case, root.gained, root.lift, root.relaxed.basis.copy())]
    while waiting:
        (node := waiting[-1]).tighten()
        if node.is_closed:
            proof += waiting.pop().proof
        elif len(node.case.limits) > schedule.most_branches:
            return None
        elif node.case.size and (form := (yield from _direction(node))) is not None:
            at_most, _ = node.relaxed.value_of(row := numbers_of(form))
            proof += [*waiting.pop().proof, step_of(node.case, form, at_most)]
            waiting += reversed(node.sides_of(row, at_most))
        elif not _offer_optimum(node):
            return None
    return proof
