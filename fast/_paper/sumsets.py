"""Sets of natural numbers as the bits of a GMP integer. Every operation is exact."""

import threading
from collections.abc import Collection, Sequence
from concurrent.futures import Future, wait

import gmpy2
import numpy as np
from gmpy2 import mpz
from numpy.typing import NDArray

from fast._limits.budget import Budget
from fast._paper.bitsets import Bitset

_REVERSED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def flags(bits: mpz) -> NDArray[np.uint8]:
    raw = np.frombuffer(bits.to_bytes((bits.bit_length() + 7) // 8, "little"), np.uint8)
    return np.unpackbits(raw, count=bits.bit_length(), bitorder="little")


def from_flags(members: NDArray[np.uint8] | NDArray[np.bool_]) -> mpz:
    return mpz.from_bytes(np.packbits(members, bitorder="little").tobytes(), "little")


def from_members(members: Collection[int], budget: Budget) -> mpz:
    size = max(members, default=-1) + 1
    budget.reserve(4 * size)  # with the flags of a sum of two such sets
    marked = np.zeros(size, np.uint8)
    marked[list(members)] = 1
    return from_flags(marked)


def up_to(bits: mpz, cap: int) -> mpz:
    return bits if bits.bit_length() <= cap + 1 else gmpy2.f_mod_2exp(bits, cap + 1)


def by_shifts(a: mpz, b: mpz, budget: Budget) -> mpz:
    """Return the sumset, by one shift of b for each member of a."""
    cap = a.bit_length() + b.bit_length()
    sums, addend, member = Bitset(cap, budget), Bitset(cap, budget, b), a.bit_scan1(0)
    while member is not None:
        sums.add_shifted(addend, member)
        member = a.bit_scan1(member + 1)
    return sums.as_integer()


def _multiply(a: mpz, b: mpz, budget: Budget) -> mpz:
    """GMP cannot be interrupted, so a long product runs in a thread that can be abandoned."""
    if a.bit_length() + b.bit_length() <= budget.schedule.quick_product:
        return a * b
    product: Future[mpz] = Future()

    def work() -> None:
        with gmpy2.context(allow_release_gil=True):
            product.set_result(a * b)

    threading.Thread(target=work, daemon=True).start()
    while not wait([product], timeout=0.1).done:
        budget.check("sumset")
    return product.result()


def by_product(a: mpz, b: mpz, budget: Budget) -> mpz:
    """Kronecker substitution, with fields so wide that no count of pairs carries."""
    width = (min(a.bit_count(), b.bit_count()).bit_length() + 7) // 8 or 1
    size = a.bit_length() + b.bit_length()
    budget.reserve(10 * width * size)

    def spread(bits: mpz) -> mpz:
        budget.check("sumset")
        fields = np.zeros((bits.bit_length(), width), np.uint8)
        fields[:, 0] = flags(bits)
        return mpz.from_bytes(fields.tobytes(), "little")

    raw = _multiply(spread(a), spread(b), budget).to_bytes(size * width, "little")
    counts = np.frombuffer(raw, np.uint8)
    members = counts[::width].copy()
    for byte in range(1, width):
        members |= counts[byte::width]
    return from_flags(members)


def _run(bits: mpz) -> tuple[int, int]:
    """The run of consecutive members around the middle, as start and length."""
    middle = bits.bit_length() // 2
    start = (gmpy2.bit_mask(middle) & ~bits).bit_length()
    return start, (bits.bit_scan0(middle) or 0) - start


def _smeared(bits: mpz, length: int, budget: Budget) -> mpz:
    """The sumset with 0..length−1, by doubling."""
    done = 1
    while done < length:
        budget.check("sumset")
        bits |= bits << min(done, length - done)
        done *= 2
    return bits


def sumset(a: mpz, b: mpz, budget: Budget) -> mpz:
    """Dense sets are mostly one run, which is added by doubling; their ends are added apart."""
    if a.bit_count() > b.bit_count():
        a, b = b, a
    if a.bit_count() <= 64:
        return by_shifts(a, b, budget)
    start, length = _run(a)
    if 2 * length > a.bit_length():
        budget.reserve(a.bit_length() + b.bit_length())
        stop = start + length
        sums = _smeared(b, length, budget) << start | sumset(up_to(a, start - 1), b, budget)
        return sums | sumset(a >> stop, b, budget) << stop
    start, length = _run(b)
    if 2 * length > b.bit_length():
        stop = start + length
        sums = _smeared(a, length, budget) << start | sumset(up_to(b, start - 1), a, budget)
        return sums | sumset(b >> stop, a, budget) << stop
    few = a.bit_count() <= budget.schedule.shifts_per_product
    return by_shifts(a, b, budget) if few else by_product(a, b, budget)


def summand(a: mpz, b: mpz, s: int) -> int | None:
    """The least member of a whose difference from s is in b."""
    size = (b.bit_length() + 7) // 8
    mirrored = mpz.from_bytes(b.to_bytes(size, "little").translate(_REVERSED), "big")
    offset = s + 1 - 8 * size
    if offset >= a.bit_length():
        return None
    return (a & (mirrored << offset if offset >= 0 else mirrored >> -offset)).bit_scan1(0)


def k_sum(sets: Sequence[mpz], k: int, t: int, budget: Budget) -> list[int] | None:
    """t_i in sets[i] with Σ k^i·t_i = t, or None."""
    carried, reached = [mpz(1)], sets[0]
    for level, members in enumerate(sets[1:]):
        budget.reserve(2 * reached.bit_length())
        carried.append(from_flags(flags(reached)[t // k**level % k :: k]))
        if level + 2 < len(sets):
            reached = up_to(sumset(carried[-1], members, budget), t // k ** (level + 1))
    terms, wanted = [], t // k ** (len(sets) - 1)
    for level in reversed(range(len(sets))):
        below = summand(carried[level], sets[level], wanted)
        if below is None:
            return None
        terms.append(wanted - below)
        wanted = below * k + t // k ** max(0, level - 1) % k
    return terms[::-1]
