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
        "Reduction. Let no move (d, v), a change of greedy's weight and profit, have a negative "
        "reduced cost p_b·d − w_b·v. Then a move or a bundle that costs more than the gap is in no "
        "solution that meets the goal.",
        ("fast-greedy",),
    ),
    Statement(
        "fast-gcd",
        None,
        "Weights and gains are multiples of the gcds of the open items, so the capacity rounds "
        "down and the goal rounds up to them.",
        ("fast-losses",),
    ),
    Statement(
        "fast-window",
        None,
        "Some optimum makes fewer than 2w moves, and adds and deletes at most w² each. So each "
        "item keeps only the copies within 2w − 1 of greedy's.",
        ("proximity", "fast-losses"),
    ),
    Statement(
        "fast-frontier",
        None,
        "A state list. If some bundles ahead complete a state within a row's limit, the state is "
        "within its room: the limit, less all that the bundles ahead could subtract. They also "
        "complete any state that is no larger.",
        ("fast-losses",),
        remark="Only searched, beyond z3's proof of its formula: the completion bound, by which a "
        "state also pays the least price of the bundles ahead for its distance to the capacity.",
    ),
    Statement(
        "fast-residues",
        None,
        "The group relaxation. Moves and unused capacity must reach the slack's residue modulo any "
        "m. The least reduced cost that does so bounds the gain. Costs may be rounded down to fit "
        "64 bits.",
        ("fast-losses",),
        remark="Only searched: the same modulo the determinant of a basis, in a case with splits.",
    ),
    Statement(
        "fast-tent",
        None,
        "Split on a rounded row of the tableau, as for Gomory's mixed-integer cut, or on any other "
        "integer form. Multipliers for the weight and for the form bound each side.",
        ("fast-cardinality",),
        remark="The theorem is about one split. That of `certificates` covers splits of splits.",
    ),
    Statement(
        "fast-cardinality",
        None,
        "However items are counted, any multipliers for the weight and for the count bound the "
        "solutions that add at most some number of items, or with the other sign at least so many. "
        "The bound also limits each move's copies.",
        ("fast-losses",),
    ),
    Statement(
        "fast-departures",
        None,
        "With those multipliers, the reduced costs of a solution's departures from the "
        "relaxation's optimum add up to no more than the gap.",
        ("fast-cardinality",),
        remark="Only searched: the lists that drop each state which has paid more find an optimum "
        "on one side of a split or the other.",
    ),
    Statement(
        "fast-meeting",
        None,
        "Meeting in the middle. If a solution has a part in each half of the bundles, states that "
        "dominate those parts together meet the goal.",
        ("fast-frontier",),
        remark="Only searched: two lists, or four, find their best combination.",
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
        "fast-lattice",
        None,
        "Splitting on the coordinates of a reduced lattice basis, until each side is empty or has "
        "a whole optimum, finds the best solution.",
        ("fast-tent",),
        remark="Also searched: the fills that LLL finds for a subset sum of low density are real.",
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
        "Subset sum is the knapsack whose profits are its weights, and whose goal is its capacity. "
        "Conversely, d more copies of 1 let a decision cover d + 1 targets, so that a few "
        "decisions find the largest sum within a capacity.",
        ("subset-sum-layered",),
    ),
    Statement(
        "fast-overflow",
        None,
        "Compiled code runs on 64 bits only where every sum and product is below 2⁶⁰; otherwise "
        "the same code runs on Python's integers.",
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
