"""Every tuning constant of the engine. None can change an answer.

Work is counted in *steps*. One is what a state costs a list for one bundle: about ten nanoseconds.
"""

# What other work costs, in steps.
CALL_STEPS = 1500  # Python's share of a call to a kernel
ITEM_STEPS = 3  # an item's share of a pivot of the simplex method
BUNDLE_STEPS = 400  # a bundle's way through Python's lists
WIDE_STEPS = 12  # a step on Python's integers
CELLS_A_STEP = 32  # of the paper's tables, which are vectorised; their witness included
WORDS_A_STEP = 4  # of a bitset

# The break item.
SAMPLED_FROM = 800  # items; on fewer, a sample costs more than it saves

# Reduction.
FIRST_GROUPS = 1 << 14  # many items often make few groups, whose hash table then fits the cache

# Bounds.
MOST_PIVOTS = 40  # about five a row are usual; rounding could make the simplex method cycle
MOST_ROWS = 8  # each split adds one, and slows the relaxations below it
TRIFLE_BITS = 10  # an item of so much less profit than the best would only blur the count
MOST_BONUSES = 64  # on one item, or multiples of the least weight; more make a split too fine
MOST_PARTS = 8  # of the least weight, that are tried as a near divisor of all
SPLIT_SHARE = 4  # a split that halves the gap gets so many times the turns; a poor one, so few
MOST_MODULI = 3  # each takes turns from the lists
MOST_RESIDUES = 1 << 24  # a pass over a table of so many takes a quarter of a second
MANY_COPIES = 16  # of the break item, from which the group relaxation is likely to be exact

# The core heuristic.
FIRST_CORE = 8  # bundles on either side of the break; they are listed in about one call's time
BASIC_COPIES = 4  # of a basic item tie with one of the item at the edge of a core
CORE_GROWTH = 4  # of the work, from one core to the next
PAIRED_ITEMS = 3000  # that meet a core's list one by one; with its states, a million pairs
FEW_OPEN = 60  # items; their list usually ends sooner than a relaxation is set up
CROWD = 2000  # open items; of more, the cheapest are searched first

# State lists.
SHORT_LIST = 256  # states; below this, balancing two lists costs more than it saves
TURN_STEPS = 50_000  # between two looks at the other methods, and at the limits
FEW_TIES = 16  # items that cost nothing; with more, a list of all bundles doubles with each
SIDELINE_DELAY = 300_000  # steps before a method that few instances need
SIDELINE_SHARE = 8  # where such a method is unlikely to win, it gets one turn in so many
SPREAD_BITS = 6  # weights that differ by so many bits are best listed from the heaviest

# Meeting in the middle.
FOUR_LISTS_FROM = 1 << 13  # states in each of two lists that keep doubling
MOST_HALVED = 72  # bundles; four lists over more would take hours
SLICE = 1 << 14  # sums that stay in the second-level cache

# Differencing.
DIFFERENCING_BITS = 20  # of the weights; with fewer, a core fills the knapsack sooner
FEWEST_LEFT = 22  # numbers; fewer meet no faster
MOST_TIED = 1 << 14  # bundles; they shed about 90 bits
DIFFERENCING_TRIES = 5  # each leaves two more numbers, and finds a fill about as often as not

# The paper's methods.
PROVED_DELAY = 1_000_000  # steps; estimating their work costs about so many,
ESTIMATE_STEPS = 3000  # and so many for each item

# What a checker can follow.
MOST_STATES = 1 << 22  # so that either checker stays within 4 GiB
MOST_PAIRINGS = 1 << 31  # minutes, even for the extracted checker
PAIRINGS_A_STEP = 8  # the checker makes no states as its lists meet
