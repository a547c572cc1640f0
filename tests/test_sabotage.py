"""No claim, and no checked function of `reference`, notices fewer wrong results than it did."""

from collections import Counter

import pytest
from sabotage import CLAIMS, noticed, recorded


@pytest.mark.parametrize("name", CLAIMS)
def test_spoiled_results_are_noticed(name):
    assert noticed(CLAIMS[name]) >= Counter(recorded()[name]) > Counter()
