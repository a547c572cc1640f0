"""The likely cause of a failure. A guess stands only if other answers bear it out."""

import math
import random
import time
from collections.abc import Sequence

from knapcheck._oracle.cases import Case
from knapcheck._oracle.failure import Failure
from knapcheck._oracle.pace import MANY_CELLS
from knapcheck._oracle.problem import Problem
from knapcheck._oracle.running.solvers import Solver, TextProgram, Trial
from knapcheck._oracle.verdicts import Verdict

_PROBES_OF_A_KIND = {"tiny": 40, "random": 80, "gap": 25}
_PROBES_OF_OTHER_KINDS = 4
_MOST_COPIES = 20  # of which a search soon tries every subset
_SMALL_NUMBER = 20_000  # up to which a table over the profits is quick
_ENOUGH_FAILURES, _PROBE_SECONDS = 12, 20.0
_BY_CHANCE = 0.05  # how likely it may be that all failures share a feature which does not matter
_LARGE_BITS = 15
# By the bits that each holds. At a type's end, the smallest failure is just past a power of two.
_TYPES = {
    15: "16-bit overflow",
    24: "a single-precision float",
    31: "32-bit overflow",
    53: "floating point, as a double holds 53 bits",
    63: "64-bit overflow",
}
_LIMITS = "If that is by design, state the solver's limits with the flags that begin with --max"


def retrial(solver: Solver, problem: Problem, like: Trial) -> Trial | None:
    """Try a changed instance, unless the solver does not support it or the oracle finds it hard."""
    if not problem.is_asked() or not (expected := problem.expected(seconds=2)):
        return None
    # Waiting out each time-out in full would leave time for few instances.
    is_hang = like.judgement.verdict == "timeout"
    return solver.trial(problem, expected, solver.timeout / 10 if is_hang else math.inf)


def _probes(solver: Solver, cases: Sequence[Case], found: Trial, largest: int) -> list[Trial]:
    """Try a spread of the small cases with numbers up to `largest`, until enough have failed."""
    kinds: dict[str, list[Problem]] = {}
    for case in cases:
        copies, _, steps = case.problem.demand()
        is_small = copies <= _MOST_COPIES and steps < MANY_CELLS
        is_small = is_small and case.problem.largest() <= largest
        if is_small and not case.rung and case.problem != found.problem:
            kinds.setdefault(case.kind, []).append(case.problem)
    rng, chosen = random.Random(0), []
    for kind, problems in kinds.items():
        wanted = _PROBES_OF_A_KIND.get(kind, _PROBES_OF_OTHER_KINDS)
        chosen += rng.sample(problems, min(wanted, len(problems)))
    rng.shuffle(chosen)
    trials: list[Trial] = []
    end = time.monotonic() + _PROBE_SECONDS
    for problem in chosen:
        failed = sum(trial.symptom == found.symptom for trial in trials)
        if failed < _ENOUGH_FAILURES and time.monotonic() < end:
            trials += filter(None, [retrial(solver, problem, found)])
    return trials


def _feature(solver: Solver, found: Trial, probes: Sequence[Trial]) -> str | None:
    """Find a feature that all like failures have, few other cases have, and whose cure passes."""
    failed = [probe for probe in probes if probe.symptom == found.symptom]
    if len(failed) < 2:
        return None
    cures = {trial.problem: trial.problem.cures() for trial in (found, *probes)}
    shares = {
        feature: sum(feature in cures[probe.problem] for probe in probes) / len(probes)
        for feature in cures[found.problem]
        if all(feature in cures[probe.problem] for probe in failed)
    }
    for feature in sorted(shares, key=shares.__getitem__):
        if shares[feature] ** len(failed) < _BY_CHANCE:
            retried = (retrial(solver, cures[t.problem][feature], found) for t in (found, *failed))
            symptoms = [trial.symptom for trial in retried if trial]
            if symptoms and found.symptom not in symptoms:
                return feature
    return None


def diagnose(failure: Failure, first: Trial, solver: Solver, cases: Sequence[Case]) -> None:
    """Set the cause of a failure, if the evidence singles one out. `first` is the unshrunk one."""
    found = failure.trial
    probes = _probes(solver, cases, found, max(_SMALL_NUMBER, first.problem.largest()))
    observed = list({t.problem: t.judgement for t in (found, *probes, first)}.items())
    failure.feature = _feature(solver, found, probes)
    failing = [trial.problem for trial in (found, *probes) if trial.symptom == found.symptom]
    smallest = min(problem.largest() for problem in failing)
    bits = smallest.bit_length() - 1
    if cause := next(found.problem.guesses(observed), failure.feature):
        failure.cause = cause
    elif failure.minimal and bits >= _LARGE_BITS:
        is_just_past = (smallest - (1 << bits)) << 6 < smallest
        types = (name for end, name in _TYPES.items() if is_just_past and 0 <= bits - end <= 2)
        suspect = "".join(f", which suggests {name}" for name in types)
        failure.cause = f"no failure was found with numbers below 2^{bits}{suspect}. {_LIMITS}"
        failure.least_number = 1 << _LARGE_BITS
    elif failure.threshold and probes and len(failing) == 1:
        passed = f"{len(probes)} small cases do not fail so, and neither does this one"
        failure.cause = f"{passed} below its threshold. {_LIMITS}"


def never_answers(problem: Problem, verdict: Verdict, solver: Solver) -> str:
    """Say what to check about a solver that gave no answer to any case."""
    as_text = isinstance(solver, TextProgram)
    if verdict == "timeout":
        waiting = (
            "it waits for more than --text sends"
            if as_text
            else "it does not flush each answer, or reads to the end of its input first"
        )
        return f"no case was answered: it starts slowly (give a longer --timeout), or {waiting}"
    if as_text:
        flag = "--text says what it reads" if verdict == "crash" else "--prints says what it prints"
        return f"no case was answered: check that {flag}"
    if verdict == "crash":
        return f"no case was answered: see its error. It is sent {', '.join(problem.arguments())}"
    other = "; or else say what it gives with --prints, and what it reads with --text"
    return (
        f'no case was answered: it must give "{problem.key}" for each, and nothing else'
        + other * bool(problem.readings)
    )
