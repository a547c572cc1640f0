"""Every statement's checks can fail: each must catch a one-line fault in the code that it
covers."""

from dataclasses import replace
from fractions import Fraction

import pytest
from faults import is_caught, refutes

from fast import _arrays, _bounds, _multiples, _optima, _safety_net
from fast._engine import (
    break_item,
    cases,
    complete_lists,
    core_heuristic,
    cores,
    differencing,
    four_lists,
    group_relaxation,
    lattice,
    low_density,
    meet_in_the_middle,
    nodes,
    reduction,
    relaxation,
    residue_table,
    simplex,
    state_list,
    table,
)
from fast._paper import colour_coding as fast_colours
from fast._paper import knapsack as fast_knapsack
from fast._paper import subset_sum as fast_dense
from fast._paper import sumsets
from fast._sisters import copies, count_rows, sizes, solutions, standard_form
from lemmas import STATEMENTS
from lemmas._ours.knapsack import tight_bounds
from proofs_check._claims import certified
from proofs_check._proofs import constants, exponents, fast_bounds
from proofs_check._proofs import knapsack as knapsack_proofs
from proofs_check._proofs import subset_sum as subset_sum_proofs
from proofs_check._proofs.prover import Theorem
from proofs_check._verify import audit, engines, registry
from reference._additive import density, elementary, exchange
from reference._certificate import rules
from reference._knapsack import (
    convolution,
    cuts,
    near_quadratic,
    partition,
    prefix,
    proximity,
    smawk,
    solvers,
)
from reference._knapsack import exchange as swapping
from reference._sisters import bounded, questions, terms
from reference._subset_sum import dense, digits, k_sum, layered, reductions, sumset
from reference._types import Constants

pytestmark = pytest.mark.faults

FAULTS = {
    "proximity": (proximity.closest_optimum, "near + k * nearer", "near - k * nearer"),
    "group-convolution": (convolution.algorithm_1, "stage.limit)", "stage.U)"),
    "hit-range": (density.hit_range, "thresholds.c_lambda *", "0 *"),
    "divisor": (density.almost_divisor, "<= allowed", "<= 0"),
    "zero-sum-block": (exchange.zero_sum_block, "return numbers[i:j]", "return numbers[:j]"),
    "exchange-distinct": (
        exchange.land,
        "-(-missing // total(block))",
        "missing // total(block) - 1",
    ),
    "exchange-frequent": (exchange.frequent_part, "if copies >= mu", "if copies >= 1"),
    "partition-two": (
        prefix.maximal_prefix,
        "(-item.efficiency, -item.w)",
        "(-item.efficiency, item.w)",
    ),
    "partition-two-time": (partition.partition, "reversed(members)", "members"),
    "partition-coarse": (partition.far_bound, "2 - p", "1 + p"),
    "partition-frequent": (
        partition._nearest,
        "copies[item.w] += item.u",
        "copies[item.w] = item.u",
    ),
    "partition-three": (partition.three_groups, "Group(plus.far,", "Group(star.near,"),
    "knapsack-two-groups": (partition.two_groups, "proximity_bound(w)", "w - 1"),
    "knapsack-three-groups": (
        partition.infrequent_bound,
        "return far_bound",
        "return 0 and far_bound",
    ),
    "knapsack-by-profit": (solvers.by_profit, ">= excess", "> excess"),
    "multiplicity-cap": (
        reductions.multiplicity_cap,
        "problem.target - dot(problem.weights, fixed)",
        "problem.target",
    ),
    "sumset": (sumset.add_all, "parts[middle:]", "parts[:middle]"),
    "k-sum": (k_sum.trace, "levels[-1].t // k", "-(-levels[-1].t // k)"),
    "digit-split": (digits.split_step, "u < 4", "u < 5"),
    "claim-1": (digits.claim_step, " or eta < 2", ""),
    "sum-union": (layered.layers, "else 0", "else 1"),
    "dense-reduction": (dense.reduction, "min(t, total - t)", "t"),
    "subset-proximity": (dense.special_greedy, " - (j < size)", ""),
    "special-greedy": (dense.special_greedy, "int(j >= n - size)", "int(j > n - size)"),
    "dense-decision": (dense.dense_decision, "g, reach, delta", "g, 0, delta"),
    "subset-sum-layered": (layered.layered, "copies << i", "copies"),
    "subset-sum-dense": (dense.dense, "if reduced.complemented", "if False"),
    "proximity-tight": (proximity.merit, "-distance(prefix, x)", "distance(prefix, x)"),
    "exchange-elementary": (elementary.blocks, "filled < w", "filled < w - 1"),
    "cut-bound": (cuts.cut_bound, "(k, r, w) + w", "(k, r, w) // 2"),
    "near-quadratic": (near_quadratic.stages, "Stage(left, w * w, w * w)", "Stage(left, w, w)"),
    "unlimited-copies": (copies._to_weigh, "-(-rooms[0] // sizes)", "-(-rooms[0] // sizes) // 2"),
    "signed-amounts": (bounded.enough_copies, "cancelling * (w_max + least)", "0"),
    "fewest-copies": (standard_form.with_fewer, "- (np.arange", "+ (np.arange"),
    "nearest-sums": (questions._at_most, "problem.target < 0", "problem.target <= 0"),
    "all-solutions": (solutions._boxes_without, "least < x[i]", "least + 1 < x[i]"),
    "cheapest-cover": (bounded.left_out, "-(-demand // w[i])", "demand // w[i]"),
    "sum-within-tolerance": (standard_form.exact_sum, "2 * question", "question"),
    "sum-of-bounded-size": (terms.exact_sum, "b - terms.min_items)", "b)"),
    "knapsack-of-bounded-size": (terms.in_slots, "M, P = t + 1,", "M, P = t // 2,"),
    "certificates": (rules._linear, "gap < 0", "gap <= 0"),
    "fast-certified": (core_heuristic.solve_core, "= core.is_complete", "= True"),
    "fast-greedy": (break_item.Greedy.break_at, "+= fitting * break_profit", "+= 0"),
    "fast-losses": (reduction.open_items, "<= allowed", "< allowed"),
    "fast-gcd": (_bounds.rounded_down, "limit % divisor", "limit % (2 * divisor)"),
    "fast-window": (_bounds.most_changes, "2 * w - 1", "w // 3"),
    "fast-frontier": (
        state_list.StateList.__init__,
        "min(table.first[k], 0)",
        "min(table.first[k], 0) * 2 // 3",
    ),
    "fast-residues": (residue_table.by_residue_table, "centre.gap - paid", "centre.gap - paid - 1"),
    "fast-tent": (nodes.Node.sides_of, "-at_most - 1", "-at_most - 2"),
    "fast-cardinality": (
        relaxation.Relaxation._price,
        "multipliers, used)",
        "multipliers, used) + 1",
    ),
    "fast-departures": (cores.core_around, "costs), centre.gap", "costs), centre.gap - 1"),
    "fast-meeting": (four_lists.best_of_four, "lists[3].size - 1 - fourth", "fourth"),
    "fast-lattice": (
        lattice.by_thin_directions,
        "reversed(node.sides_of(row, at_most))",
        "node.sides_of(row, at_most)[:1]",
    ),
    "fast-differencing": (differencing.fill, "not plus[kept]", "plus[kept]"),
    "fast-folding": (_multiples.joins, "copies + 1", "copies + 2"),
    "fast-subset-sum": (_safety_net._largest_sum, "high - width,", "high - width - 1,"),
    "fast-overflow": (_arrays.limb_bits, "63 -", "70 -"),
    "fast-kernels": (sumsets._smeared, "min(done, length - done)", "done"),
    "fast-methods": (fast_knapsack.by_profit, ">= excess", "> excess"),
}

PROOF_FAULTS = [
    (subset_sum_proofs.digit_split_step, digits.split_step, "2 + u % 2", "u % 2"),
    (subset_sum_proofs.claim_1_base, digits.claim_step, "rest == 0 or eta < 2", "False"),
    (subset_sum_proofs.claim_1_step, digits.claim_step, "r <= digit - 2", "r < digit - 2"),
    (subset_sum_proofs.sum_union_step, digits.claim_step, "return low,", "return r,"),
    (subset_sum_proofs.k_sum_step, k_sum.carry, "s % k == r", "s % k >= r"),
    (subset_sum_proofs.cap_keeps_close_solutions, reductions.capped_range, "g + 2 * w", "g + w"),
    (knapsack_proofs.walk_stays_near_zero, proximity.walk_step, "position <= 0", "position < 0"),
    (
        knapsack_proofs.exchange_of_two_items,
        swapping.exchange,
        "merit(prefix, y) >",
        "merit(prefix, y) <",
    ),
    (knapsack_proofs.continuation_is_monge, smawk.continued, "- steep * (k", "+ steep * (k"),
    (knapsack_proofs.continuation_never_wins, smawk.continued, "+ steep * k", "+ k"),
    (constants.blocks_land, exchange.can_land, "(d - 1) * w", "(d + 1) * w"),
    (fast_bounds.useful_moves_are_kept, _bounds.gap_at_the_break, "* need", "* (need + 1)"),
    (fast_bounds.rounding_skips_no_multiple, _bounds.rounded_down, "% divisor", "% divisor - 1"),
    (fast_bounds.proximity_keeps_enough_copies, _bounds.most_changes, "- 1", "- 2"),
]

# These run none of the project's functions, so the fault is a weaker premise or a stronger claim.
FORMULA_FAULTS = {
    knapsack_proofs.tight_family: ("adds < w, deletes >= 0, deletes < w", "deletes >= 0"),
    constants.distinct_needs_large_w: ("l >= _LEAST_LOG", "l >= 26"),
    constants.distinct_is_dense: ("l >= _LEAST_LOG", "l >= 25"),
    constants.distinct_margin: ("25, 34", "25, 26"),
    constants.distinct_is_ample: (", _distinct_margin(l, w, s)", ""),
    constants.frequent_needs_large_w: ("return l >= 25", "return l >= 30"),
    constants.frequent_is_dense: ("l >= 25", "l >= 2"),
    constants.frequent_is_ample: ("l >= 25", "l >= 2"),
    constants.divisor_keeps_the_spread: ("4 * kept >= 3", "2 * kept >= 1"),
    constants.interval_is_long: (", _dense(mu, s, w, L, log_2n)", ""),
    fast_bounds.completions_pay_for_the_distance: (", gaining <= rate", ""),
    fast_bounds.narrow_numbers_do_not_overflow: ("terms <= 8", "terms <= 9"),
    exponents.five_halves_is_optimal: ("_two_groups(p) >=", "_two_groups(p) >"),
    exponents.twelve_fifths_is_optimal: ("m) >= ours", "m) > ours"),
}


def test_every_statement_has_a_fault():
    assert FAULTS.keys() == {statement.id for statement in STATEMENTS}


@pytest.mark.parametrize("id", FAULTS)
def test_the_statement_catches_its_fault(id, monkeypatch):
    monkeypatch.setattr(engines, "_EXAMPLES", 5)  # Hypothesis's cases cost the most
    tasks = [audit.Task(id, k, "quick", 0) for k in range(len(registry.checks(id, "quick")))]

    def is_refuted():
        return refutes(item for task in tasks for item in audit.run_task(task))

    assert is_caught(monkeypatch, *FAULTS[id], is_refuted)


@pytest.mark.parametrize("fault", PROOF_FAULTS, ids=lambda fault: fault[0].file_name)
def test_a_proof_is_about_the_code(fault, monkeypatch):
    assert is_caught(monkeypatch, *fault[1:], lambda: fault[0].check().verdict == "refuted")


@pytest.mark.parametrize("proof", FORMULA_FAULTS, ids=lambda proof: proof.file_name)
def test_a_formula_is_refuted_once_it_claims_too_much(proof, monkeypatch):
    fault = proof.function, *FORMULA_FAULTS[proof]
    assert is_caught(monkeypatch, *fault, lambda: proof.check().verdict == "refuted")


def test_a_fault_whose_text_is_gone_is_an_error(monkeypatch):
    with pytest.raises(LookupError, match="plant it anew"):
        is_caught(monkeypatch, digits.split_step, "text that was never there", "0", lambda: True)


def test_a_crash_is_no_catch(monkeypatch):
    claim = next(c for c in registry.checks("digit-split", "quick") if not isinstance(c, Theorem))

    def evidence():
        return list(engines.examine(claim, "quick", 0))

    crash = digits.split_step, "u < 4", "u < None"
    assert is_caught(monkeypatch, *crash, lambda: evidence()[-1].verdict == "refuted")
    assert not is_caught(monkeypatch, *crash, lambda: refutes(evidence()))


_LIST, _TABLE, _MEETING = state_list.StateList, table.Table, meet_in_the_middle.Meeting


@pytest.mark.parametrize(
    "id, words, fault",
    [
        ("frontier", "undominated", (_LIST._merge, "second < least", "second <= least")),
        ("frontier", "undominated", (_LIST._merge, "cost <= cost_room", "cost < cost_room")),
        ("frontier", "outwards", (_LIST._bound_completions, "cost <= gap", "cost < gap")),
        (
            "frontier",
            "outwards",
            (_LIST._bound_completions, "min(first - capacity,", "min(first - capacity + 1,"),
        ),
        ("frontier", "outwards", (_TABLE.least_prices, "// weight", "// weight * 2")),
        ("frontier", "outwards", (_TABLE.demand_less_than, "-= gain *", "-= (gain + 1) *")),
        (
            "meeting",
            "two lists or four",
            (four_lists._Buckets.match, "<= rooms.first", "< rooms.first"),
        ),
        ("frontier", "aiming high", (complete_lists.by_aiming_high, ">= aim:", ">= aim - 1:")),
        ("meeting", "cores, shrunk", (_MEETING._best_pair, "<= self._table", "< self._table")),
        ("meeting", "cores, shrunk", (cores._Cheapest.gather, "cost > dearest", "cost >= dearest")),
        (
            "residues",
            "least cost",
            (residue_table.ResidueTable.allow_more, " and not is_better", ""),
        ),
        ("residues", "small numbers", (group_relaxation.cheapest_way, "- paid", "- paid - 1")),
        ("cardinality", "is optimal", (simplex.Basis.long_step, "sides[j] < 0", "sides[j] > 0")),
        ("cardinality", "first split", (nodes.Node.bound, "max(self.sides", "min(self.sides")),
        ("lattice", "short vector", (low_density.exact_fill, "== room", ">= room")),
        ("losses", "reduction", (cases.reduced, "allowed // cost", "allowed // cost - 1")),
        ("greedy", "selection", (break_item.Greedy.break_at, "profits[j] * taken", "profits[j]")),
    ],
    ids=lambda value: value[1] if isinstance(value, tuple) else value,
)
def test_a_claim_on_one_method_catches_its_own_fault(id, words, fault, monkeypatch):
    claims = [c for c in registry.checks(f"fast-{id}", "quick") if words in c.name]

    def is_refuted():
        return refutes(e for c in claims for e in engines.examine(c, "quick", 0))

    assert is_caught(monkeypatch, *fault, is_refuted)


@pytest.mark.parametrize(
    "words, fault",
    [
        ("default branch", (fast_dense.neighbourhood, "size // 2, 1, w", "size // 2, 1, w - 1")),
        ("unlucky run", (fast_colours._few, "range(bits)", "range(bits - 1)")),
        ("parts and caps", (fast_colours._layer, "12 * log", "11 * log")),
    ],
)
def test_a_claim_on_the_dense_method_catches_its_own_fault(words, fault, monkeypatch):
    (claim,) = (c for c in registry.checks("fast-kernels", "quick") if words in c.name)

    def is_refuted():
        return refutes(engines.examine(claim, "quick", 0))

    assert not is_refuted()
    assert is_caught(monkeypatch, *fault, is_refuted)


@pytest.mark.parametrize(
    "words, fault",
    [
        ("each question", (standard_form.with_fewer, "- (np.arange", "+ (np.arange")),
        ("as a row", (count_rows.out_of_slots, "P + problem.p_max", "P")),
        ("as a row", (count_rows.into_profits, "(4, 6)", "(4, 5)")),
        ("as a row", (count_rows.out_of_profits, "(0, 1, copies)", "(0, 1, copies - 1)")),
        (
            "subset sum, 20 to",
            (sizes.best_of, "own.problem.capacity < 0", "own.problem.capacity >= 0"),
        ),
    ],
)
def test_a_certified_question_catches_its_own_fault(words, fault, monkeypatch):
    monkeypatch.setattr(certified, "_MOST_STEPS", 10**7)  # a false "no" has no proof to find
    claims = [c for c in registry.checks("fast-certified", "quick") if words in c.name]

    def is_refuted():
        return refutes(e for c in claims for e in engines.examine(c, "quick", 0))

    assert is_caught(monkeypatch, *fault, is_refuted)


WINDOW = """if reach == magnitude(case.copies):
        return Node(search, case, groups.gained, groups, first_basis(case, start))
    fixed, free = new_numbers(case.size), new_numbers(case.size)
    for j in range(case.size):
        fixed[j] = max(groups.taken[j] - reach, 0)
        free[j] = min(groups.taken[j] + reach,"""
NARROWER = """fixed, free = new_numbers(case.size), new_numbers(case.size)
    for j in range(case.size):
        fixed[j] = max(groups.taken[j] - {}, 0)
        free[j] = min(groups.taken[j] + {},"""


@pytest.mark.parametrize("deleted, added", [(300, 10**6), (10**6, 300), (3000, 3000)])
def test_an_engine_that_looks_only_so_far_from_greedy_is_caught(deleted, added, monkeypatch):
    (claim,) = (c for c in registry.checks("fast-window", "quick") if "auto, far" in c.name)

    def is_refuted():
        found = engines.examine(claim, "quick", 0)
        return any(e.failure == "the conclusion is false" for e in found)

    fault = reduction.first_node, WINDOW, NARROWER.format(deleted, added)
    assert is_caught(monkeypatch, *fault, is_refuted)


@pytest.mark.parametrize(
    "old, new", [("2 * w - 2", "2 * w - 3"), ("(2 * w - 1))", "(2 * w - 1) - 1)")]
)
@pytest.mark.parametrize("words", ["for every closest optimum", "for fast's closest optimum"])
def test_a_tight_bound_of_the_catalogue_falls_once_it_is_one_less(words, old, new, monkeypatch):
    (claim,) = (c for c in registry.checks("proximity-tight", "quick") if words in c.name)

    def is_refuted():
        return refutes(engines.examine(claim, "quick", 0))

    assert is_caught(monkeypatch, tight_bounds, old, new, is_refuted)


@pytest.mark.parametrize(
    "fault",
    [
        (_optima._scaled, "cost if i < prefix.b else -cost", "-cost if i < prefix.b else cost"),
        (_optima.by_growing_tables, "== optimum", "<= optimum"),
    ],
    ids=["the farthest optimum", "tables that stop too soon"],
)
def test_the_twin_of_the_closest_optimum_catches_its_own_fault(fault, monkeypatch):
    (claim,) = (c for c in registry.checks("fast-kernels", "quick") if "closest optimum" in c.name)

    def is_refuted():
        found = engines.examine(claim, "quick", 0)
        return any(e.failure == "the conclusion is false" for e in found)

    assert is_caught(monkeypatch, *fault, is_refuted)


def test_every_formula_has_a_fault():
    proofs = {proof for group in registry.PROOFS.values() for proof in group}
    assert {p for p in proofs if isinstance(p, Theorem) and not p.runs} == set(FORMULA_FAULTS)


@pytest.mark.parametrize(
    "asymptote", [exponents.TWO_GROUPS, exponents.THREE_GROUPS, exponents.RADIUS]
)
def test_a_dropped_logarithm_is_refuted(asymptote):
    assert replace(asymptote, logs=asymptote.logs - 1).check().verdict == "refuted"


def test_every_proof_that_runs_code_has_a_fault():
    proofs = {proof for group in registry.PROOFS.values() for proof in group}
    assert {p for p in proofs if getattr(p, "runs", None)} == {fault[0] for fault in PROOF_FAULTS}


@pytest.mark.parametrize(
    "c_a, c_b, proof",
    [(263, 19, constants.distinct_is_dense), (264, 18, constants.distinct_margin)],
)
def test_the_argument_fails_with_a_smaller_constant(c_a, c_b, proof, monkeypatch):
    monkeypatch.setattr(constants, "PROVED", Constants(Fraction(c_a), Fraction(c_b)))
    assert proof.check().verdict == "refuted"


def test_a_worse_exponent_is_noticed(monkeypatch):
    monkeypatch.setattr(partition, "COARSE_P", Fraction(1, 2))
    assert exponents.twelve_fifths_is_optimal.check().verdict == "refuted"
    assert exponents.THREE_GROUPS.check().verdict == "refuted"
