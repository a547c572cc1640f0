"""A seed gives the same cases, and `reference` the same witnesses, as on record."""

import pytest
from answers import EVERY_CLAIM, checksum, recorded


def test_every_claim_is_on_record():
    assert list(recorded()) == list(EVERY_CLAIM)


@pytest.mark.parametrize("name", EVERY_CLAIM)
def test_the_same_answers(name):
    assert checksum(EVERY_CLAIM[name]) == recorded()[name]
