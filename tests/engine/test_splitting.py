"""Which causes are taken case by case."""

import random

from cega.engine.splitting import split


def split_of(blocks):
    return split(list(blocks), (), blocks.__getitem__, lambda block: 1)


def test_a_dozen_causes_that_tie_all_features_together_are_hubs():
    rng = random.Random(1)
    features = {f: [*range(100 * f, 100 * f + 5), *rng.sample(range(12), 5)] for f in range(1, 33)}
    found = split_of(features)
    assert found.hubs == tuple(range(12))
    assert sorted(found.groups.values()) == [[feature] for feature in features]


def test_a_chain_of_features_is_left_to_one_bdd():
    assert split_of({feature: [feature, feature + 1] for feature in range(100)}) is None
