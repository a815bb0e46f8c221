"""How often do two random permutations generate a giant? A census spread over a Dask cluster."""

from collections import Counter

import numpy as np
from dask.distributed import Client, LocalCluster

import groupsift


def ask(degree: int, seed: int, count: int) -> list[groupsift.Answer]:
    rng = np.random.default_rng(seed)
    pairs = ([rng.permutation(degree), rng.permutation(degree)] for _ in range(count))
    return [groupsift.giant(pair) for pair in pairs]


def census(client: Client, degree: int, shares: int = 20, each: int = 100) -> Counter[str]:
    futures = [client.submit(ask, degree, seed, each) for seed in range(shares)]
    return Counter(answer.group or "other" for share in futures for answer in share.result())


if __name__ == "__main__":
    with LocalCluster(n_workers=2, dashboard_address=None) as cluster, Client(cluster) as client:
        for group, count in census(client, degree=50).most_common():
            print(group, count)
