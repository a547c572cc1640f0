"""What `fast` rests on. `proofs_check` has the checks, as `lemmas` cannot import `fast`."""

from lemmas._model import Statement

STATEMENTS = (
    Statement(
        "fast-greedy",
        None,
        "Selection finds a greedy solution. Floating point proposes the break item; exact products "
        "choose the items before it. Unless those fit and it then overflows, an exact sort takes "
        "over.",
    ),
    Statement(
        "fast-losses",
        None,
        "A move (d, v) that changes greedy's weight and profit loses p_b·d − w_b·v ≥ 0, and "
        "losses add. So a move or a bundle that alone misses the goal at the break's rate is in "
        "no better solution.",
        ("fast-greedy",),
    ),
    Statement(
        "fast-gcd",
        None,
        "Weights and gains are multiples of the gcds of the open moves, so the slack rounds down "
        "and the goal rounds up to them.",
        ("fast-losses",),
    ),
    Statement(
        "fast-window",
        None,
        "An optimum with the fewest moves makes fewer than 2w, and adds and deletes at most w² "
        "each. So a table over ±w² is complete, and so is a narrower one that no live state ran "
        "off.",
        ("proximity", "fast-losses"),
    ),
    Statement(
        "fast-frontier",
        None,
        "A state is dropped if another is no heavier and gains no less, or if it misses the goal "
        "at the best rate still ahead, or after paying for the cheapest row still ahead, or "
        "with all that the rows ahead can delete or gain.",
        ("fast-losses",),
    ),
    Statement(
        "fast-residues",
        None,
        "Moves and unused slack must reach the slack's residue modulo any m. The least loss that "
        "does so bounds the gain, and a move whose completion costs too much is dropped. Losses "
        "may be rounded down to fit 64 bits. Modulo the break weight, a cheapest way that the "
        "counts allow is a solution.",
        ("fast-losses",),
    ),
    Statement(
        "fast-tent",
        None,
        "A tent over the residues modulo the break weight is subadditive, so the heights of a "
        "solution's moves and unused slack add up to the slack's height (Gomory's cut). That "
        "bounds the loss, and limits the copies of each move that loses more than its height.",
        ("fast-losses",),
    ),
    Statement(
        "fast-cardinality",
        None,
        "However items are counted, a solution adds more than some number of them or it does not. "
        "In each case any prices for weight and for an item give a bound by weak duality, which "
        "also limits each move's copies.",
        ("fast-losses",),
    ),
    Statement(
        "fast-departures",
        None,
        "At those prices, each move taken at a deficit or left at a surplus lowers the bound by "
        "that much. So a list that starts from all the surpluses drops each state that has paid "
        "more than the bound can spare.",
        ("fast-cardinality",),
    ),
    Statement(
        "fast-meeting",
        None,
        "Split the rows in two. Both halves of a solution stay alive in their lists, or states "
        "that dominate them do, so the best pair is optimal. Rounding weights down and gains up "
        "to 64 bits loses no solution.",
        ("fast-frontier",),
    ),
    Statement(
        "fast-differencing",
        None,
        "Tying two rows to opposite sides leaves their difference as one number. The best choice "
        "of sides for the numbers left is the best fill that keeps every tie. That only finds "
        "solutions, and never prunes or bounds.",
        ("fast-meeting",),
    ),
    Statement(
        "fast-folding",
        None,
        "An item that is m times another folds into copies of it if that one has at least m − 1 "
        "copies: every count up to the total is then made, larger bundles first.",
    ),
    Statement(
        "fast-subset-sum",
        None,
        "A target, or the total less the target, is out of reach if it is below the least sum of "
        "its residue modulo the least weight. The window of bits only ever finds real solutions.",
        ("fast-residues",),
    ),
    Statement(
        "fast-overflow",
        None,
        "Kernels run on 64 bits only where every sum is below 2⁶⁰, and compare products in 128 "
        "bits; otherwise the same code runs on Python's integers. A product is taken from the low "
        "31 bits of its factors only where they have no others.",
    ),
    Statement(
        "fast-kernels",
        None,
        "Each building block of fast's paper methods gives what its twin in reference gives.",
        ("group-convolution", "sumset", "k-sum", "digit-split"),
    ),
    Statement(
        "fast-methods",
        None,
        "Each method of fast gives reference's answer, with a witness that is feasible and "
        "attains it.",
        (
            "fast-kernels",
            "fast-window",
            "fast-frontier",
            "fast-gcd",
            "fast-tent",
            "fast-departures",
            "fast-meeting",
            "fast-differencing",
            "fast-folding",
            "fast-subset-sum",
            "fast-overflow",
        ),
    ),
)
