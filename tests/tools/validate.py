"""Measure by simulation how often 95% bounds cover the truth, and how often each test rejects a
true model at 5%. Prints the tables of docs/validation.md.

    python -m tests.tools.validate [--replications 2000] [--model weibull] [--workers N]
"""

import argparse
import itertools
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from relcore import Distribution, LifeData, fit
from relcore.infer.bounds import Figures, Request, find_limits
from relcore.infer.goodness import TESTS, goodness
from relcore.models import find_model
from relcore.progress import SILENT

KINDS = ("wald", "likelihood", "bootstrap")
CELLS = list(itertools.product((10, 30, 100), (False, True)))
GOF_SAMPLES = 199  # so that a p-value of exactly 0.05 can occur


def trial(job):
    """Whether each bound covered and each test rejected; None if the sample had no estimate."""
    name, size, censored, seed = job
    truth = Distribution(name, {x.name: x.typical for x in find_model(name).parameters})
    lives = truth.sample(size, np.random.default_rng([seed, size, censored]))
    stop = truth.quantile(0.5) if censored else np.inf
    found = fit(LifeData(np.minimum(lives, stop), lives <= stop), name, seed=seed)
    if found.status == "none":
        return None
    figures = Figures(found)
    for parameter in truth.params:
        figures.parameter(parameter, plain_shares=False)
    figures.lives([10])
    figures.mean_life()
    figures.reliabilities([truth.quantile(0.25)])
    true = np.array([*truth.params.values(), truth.quantile(0.1), truth.mean(), 0.75])
    limits = [find_limits(found, figures, Request(kind), SILENT) for kind in KINDS]
    tests = goodness(found, GOF_SAMPLES)[0]
    # A bound that could not be found counts as a miss.
    covered = [(x.lower <= true) & (true <= x.upper) for x in limits]
    return covered, [tests[x].p is not None and tests[x].p <= 0.05 for x in TESTS]


def table(headers, rows):
    for row in (headers, ["---"] * len(headers), *rows):
        print(f"| {' | '.join(map(str, row))} |")
    print()


def percents(shares):
    return [f"{100 * share:.1f}" for share in shares]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replications", type=int, default=2000)
    parser.add_argument("--model", default="weibull")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    bounds, tests, misses = [], [], []
    with ProcessPoolExecutor(options.workers) as pool:
        for size, censored in CELLS:
            jobs = [(options.model, size, censored, seed) for seed in range(options.replications)]
            trials = [x for x in pool.map(trial, jobs, chunksize=20) if x is not None]
            covered, rejected = (np.mean(x, axis=0) for x in zip(*trials, strict=True))
            cell = [size, "half censored" if censored else "complete"]
            bounds += [[*cell, kind, *percents(x)] for kind, x in zip(KINDS, covered, strict=True)]
            tests.append([*cell, *percents(rejected), options.replications - len(trials)])
            misses.append(np.abs(covered - 0.95))
    names = find_model(options.model).names
    table(["n", "Data", "Bounds", *names, "B10", "Mean life", "R(t) = 0.75"], bounds)
    summary = zip(KINDS, np.mean(misses, axis=(0, 2)), np.max(misses, axis=(0, 2)), strict=True)
    table(
        ["Bounds", "Mean distance from 95", "Worst distance"],
        [[kind, *percents(distances)] for kind, *distances in summary],
    )
    table(["n", "Data", *TESTS, "Samples without an estimate"], tests)


if __name__ == "__main__":
    main()
