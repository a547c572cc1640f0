"""The default solver's rules, each forced alone on small instances and judged by `reference`."""

import functools
from collections.abc import Callable

from fast import _greedy
from fast._arrays import Problem, profit_of
from fast._auto import lists, residues, short_list, solver, stages, subset_sum
from fast._auto.cardinality import _counts, bound_by_cardinality
from fast._auto.departures import by_departures
from fast._auto.differencing import by_differencing
from fast._auto.quarters import four_quarters
from fast._auto.race import Runner
from fast._auto.rows import by_rate, rows_of, taken
from fast._auto.search import Search
from fast._auto.tent import bound_by_tent
from fast._runtime.budget import Budget
from fast._sisters import bounded
from lemmas import _domains as domains
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from lemmas._paper.subset_sum import reachable
from proofs_check._claims.shrunk import shrunk
from reference import solve_knapsack
from reference._ground_truth import dot, hits, is_feasible
from reference._knapsack.prefix import linear_bound, maximal_prefix
from reference._types import Knapsack, SubsetSum

Observe = Callable[[Search], object]


def _correlated(draw: Draw, size: Size) -> Knapsack:
    """Profits a·w + b + noise, on weights that often share a divisor: where the rules bite."""
    unit, a, b = draw(1, 3), draw(1, 3), draw(-4, 6)
    noise = domains.one_of(draw, (0, 1, size.p))
    w = tuple(unit * draw(1, size.w) + (draw(0, 7) == 7) for _ in range(draw(0, size.n)))
    p = tuple(a * weight + b + draw(0, noise) for weight in w)
    u = tuple(draw(1, size.u) for _ in w)
    return Knapsack(w, p, u, draw(0, dot(w, u)))


CORRELATED = Domain(
    _correlated,
    "profits linear in the weight, with noise",
    None,
    Size(9, 9, 20, 5),
)


def arrays(problem: Knapsack) -> Problem:
    return bounded.knapsack(problem.weights, problem.profits, problem.counts, problem.capacity)


@functools.lru_cache(maxsize=8)
def optimum(problem: Knapsack) -> int:
    return solve_knapsack(**problem.arguments()).value


def is_sound(problem: Knapsack, *plan: stages.Stage, exchange: bool = False) -> bool:
    """The bound is true after the plan alone; and if a complete stage follows, it is attained."""
    for ending in ((), (stages.whole_list,)):
        x, gap, _ = solver.solve(arrays(problem), Budget(), (*plan, *ending), exchange=exchange)
        value = dot(problem.profits, x.tolist())
        if not (is_feasible(problem, x.tolist()) and value <= optimum(problem) <= value + gap):
            return False
    return gap == 0


def _state(search: Search) -> object:
    return search.best, search.bound, search.moves.copies.tolist()


def has_effect(problem: Knapsack, stage: stages.Stage) -> bool:
    seen = []

    def watch(search: Search) -> None:
        seen.append(_state(search))
        stage(search)
        seen.append(_state(search))

    solver.solve(arrays(problem), Budget(), [watch], exchange=False)
    return bool(seen) and seen[0] != seen[1]


def _rule(name: str, stage: stages.Stage, domain: Domain[Knapsack] = CORRELATED) -> Checkable:
    return Claim(
        f"{name}, where it changes the search",
        domain,
        lambda problem: has_effect(problem, stage),
        lambda problem: is_sound(problem, stage),
        samples=500,
    )


def _shrunk_rule(
    name: str, stage: stages.Stage, domain: Domain[Knapsack] = CORRELATED
) -> Checkable:
    def in_small_pieces(search: Search) -> None:
        with shrunk():
            stage(search)

    return _rule(f"{name} with its sizes shrunk", in_small_pieces, domain)


def _mostly_lossless(draw: Draw, size: Size) -> Knapsack:
    unit, rate = draw(1, 3), draw(1, 3)
    items = [(w := unit * draw(1, size.w), rate * w, draw(1, size.u)) for _ in range(size.n)]
    items += [(draw(1, size.w), draw(1, size.p), 1) for _ in range(draw(0, 2))]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


_MOSTLY_LOSSLESS = Domain(_mostly_lossless, "nearly all at one rate", None, Size(9, 12, 30, 3))


def _multiples(draw: Draw, size: Size) -> Knapsack:
    bases = [(draw(1, size.w), draw(1, size.p)) for _ in range(2)]
    picks = [(*bases[draw(0, 1)], draw(1, 6)) for _ in range(draw(2, size.n))]
    items = [(k * w, k * p, draw(1, size.u)) for w, p, k in picks]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


MULTIPLES = Domain(_multiples, "1 to 6 times one of two items", None, Size(9, 7, 9, 3))


def _bonuses(draw: Draw, size: Size) -> Knapsack:
    slope, bonus, fewest = draw(1, 3), domains.one_of(draw, (-2, 3, 7)), draw(0, 2)
    weights = [draw(1, size.w) for _ in range(draw(2, size.n))]
    items = [(w, slope * w + bonus * (fewest + draw(0, 3)), draw(1, size.u)) for w in weights]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


def _fewer_bonuses_fit(search: Search) -> bool:
    counts = _counts(search)
    return counts.most < counts.whole


def _large_bonuses(draw: Draw, size: Size) -> Knapsack:
    weights, slope = [size.w + draw(0, 2 * size.w) for _ in range(draw(3, size.n))], draw(1, 2)
    items = [(w, slope * w + 2 * draw(2, 5), draw(1, size.u)) for w in weights]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


_LARGE_BONUSES = Domain(_large_bonuses, "two to five bonuses on each item", None, Size(8, 15, 0, 2))
BONUSES = Domain(_bonuses, "profits linear in the weight, with bonuses", None, Size(9, 25, 0, 3))


def _starts_with(problem: Knapsack, observe: Observe) -> bool:
    seen = []
    solver.solve(
        arrays(problem), Budget(), [lambda search: seen.append(observe(search))], exchange=False
    )
    return any(seen)


def _greedy_agrees(problem: Knapsack) -> bool:
    expected, given = linear_bound(maximal_prefix(problem)), arrays(problem)
    return all(
        is_feasible(problem, start.g.tolist())
        and start.slack == problem.capacity - dot(problem.weights, start.g.tolist())
        and _greedy.linear_bound(given, start) == expected
        for start in (_greedy.greedy(given), _greedy.by_sorting(given))
    )


def _aiming_high_is_sound(problem: Knapsack) -> bool:
    given = arrays(problem)
    outcomes = (
        solver.solve(given, Budget(), exchange=False, first_loss=loss) for loss in (0, 1, 3)
    )
    return all((profit_of(given, x), gap) == (optimum(problem), 0) for x, gap, _ in outcomes)


def cardinality_alone(search: Search) -> None:
    bound_by_cardinality(search)


def departures_alone(search: Search) -> Runner:
    return by_departures(search, bound_by_cardinality(search))


def list_by_rate(search: Search) -> Runner:
    return lists.one_list(search, order=by_rate)


def kernel_halves(*works: int) -> stages.Stage:
    """The first attempt's two halves, asked to beat what a list cut short has found. Works that
    rise slowly cut each half short in turn."""

    def stage(search: Search) -> None:
        stages.list_within(3)(search)
        for work in works:
            search.tighten()
            if search.settled:
                return
            rows = rows_of(search)
            finished, gain, places = short_list.two_halves(rows, search.goal, search.step, work)
            if gain:
                search.improve(int(gain), taken(rows, places.tolist()))
            if finished:
                search.exhaust()

    return stage


def modulo_small_numbers(search: Search) -> None:
    for m in (2, 3, 6):
        if not search.settled:
            residues.bound_with_counts(search, rows_of(search), m)


def _excluded(problem: SubsetSum) -> bool:
    given = arrays(problem.as_knapsack())
    return bool(problem.weights) and subset_sum.too_small_for_its_residue(given, Budget())


def _forced(problem: SubsetSum) -> bool:
    """Every stage of the plan for subset sum, alone, may settle only what is true."""
    given = arrays(problem.as_knapsack())
    outcomes = (
        solver.solve(given, Budget(), [stage], exchange=False, fill=True)
        for stage in subset_sum.plan(given)
    )
    return all(gap > 0 or hits(problem, x.tolist()) == reachable(problem) for x, gap, _ in outcomes)


_TINY = domains.resized(domains.NEAR_TIED, Size(2, 4, 1, 3), Size(5, 12, 2, 30))
_SUMS = domains.resized(domains.SUBSET_SUMS, Size(2, 5, 0, 3), Size(6, 30, 0, 6))

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-greedy": (
        Claim(
            "selection and sorting give reference's linear bound",
            domains.resized(domains.KNAPSACKS, Size(2, 4, 4, 2), Size(12, 9, 12, 3)),
            always,
            _greedy_agrees,
            samples=500,
        ),
    ),
    "fast-losses": (
        Claim(
            "the first attempt, then the open moves",
            CORRELATED,
            always,
            lambda problem: is_sound(problem, exchange=True),
            samples=500,
        ),
        Claim(
            "a first pass that aims high", CORRELATED, always, _aiming_high_is_sound, samples=200
        ),
    ),
    "fast-gcd": (
        Claim(
            "rounding, where a gcd exceeds 1",
            CORRELATED,
            lambda problem: _starts_with(problem, lambda search: search.unit * search.step > 1),
            is_sound,
            samples=1500,
        ),
    ),
    "fast-window": (
        _rule("the core", stages.core),
        _rule("the narrow table", stages.narrow_table),
        _rule("the widening table", stages.widening_table, _TINY),
    ),
    "fast-frontier": (
        _rule("the list", stages.whole_list, _TINY),
        _rule("the list by rate", stages.alone(list_by_rate), _TINY),
        _rule("the list cut short", stages.list_within(3)),
    ),
    "fast-residues": (
        _rule("free copies", stages.free_residues),
        _rule("counted copies", stages.counted_residues),
        _shrunk_rule("free copies", stages.free_residues),
        _shrunk_rule("counted copies", stages.counted_residues),
        _rule("modulo 2, 3 and 6", modulo_small_numbers),
    ),
    "fast-tent": (
        _rule("the tent", bound_by_tent),
        _rule("the tent on bonuses", bound_by_tent, BONUSES),
    ),
    "fast-cardinality": (
        _rule("the bound", cardinality_alone),
        _shrunk_rule("the bound on bonuses", cardinality_alone, BONUSES),
        Claim(
            "the bound, where fewer bonuses fit than the linear bound says",
            _LARGE_BONUSES,
            lambda problem: _starts_with(problem, _fewer_bonuses_fit),
            lambda problem: (
                is_sound(problem, cardinality_alone)
                and is_sound(problem, stages.alone(departures_alone))
            ),
            samples=500,
        ),
    ),
    "fast-departures": (
        _rule("the list by prices", stages.alone(departures_alone)),
        _shrunk_rule("the list by prices", stages.alone(departures_alone), BONUSES),
    ),
    "fast-meeting": (
        _shrunk_rule("two halves", stages.alone(lists.two_halves)),
        _shrunk_rule("halves from the dearest", stages.alone(lists.dearest_halves)),
        _rule("the kernel's halves", kernel_halves(10_000), BONUSES),
        _rule("the kernel's halves cut short", kernel_halves(*range(1, 30)), BONUSES),
        _shrunk_rule("light halves", stages.alone(lists.light_halves)),
        _shrunk_rule("heavy and light", stages.alone(lists.heavy_and_light)),
        _shrunk_rule("the break item last", stages.alone(lists.break_item_last)),
        _shrunk_rule("four quarters", stages.alone(four_quarters)),
    ),
    "fast-differencing": (
        _shrunk_rule("the fill", stages.alone(by_differencing), _MOSTLY_LOSSLESS),
    ),
    "fast-folding": (_rule("the folded items", solver.folded, MULTIPLES),),
    "fast-subset-sum": (
        Claim(
            "a target below its residue's least sum is unreachable",
            _SUMS,
            _excluded,
            lambda problem: not reachable(problem),
        ),
        Claim("each stage alone settles only what is true", _SUMS, always, _forced),
    ),
}
