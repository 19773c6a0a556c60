import random
from itertools import combinations


def clique(members):
    return list(combinations(members, 2))


def planted(seed=1):
    """Four groups of twelve, with a few edges between them, in no order."""
    rng = random.Random(seed)
    edges = [(u, v) for u, v in clique(range(48)) if rng.random() < (0.9 if u // 12 == v // 12 else 0.02)]
    rng.shuffle(edges)
    return [edge if rng.random() < 0.5 else edge[::-1] for edge in edges]


PLANTED = {frozenset(range(first, first + 12)) for first in range(0, 48, 12)}


def sets(result):
    return {frozenset(group) for group in result}
