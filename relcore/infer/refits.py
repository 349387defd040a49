"""The bootstrap: samples drawn from a fit as its data were observed, each fitted afresh."""

from collections.abc import Iterator
from dataclasses import replace

from relcore.arrays import Array
from relcore.estimate import METHODS, Fit, estimate
from relcore.progress import Progress
from relcore.sampling import Sample, batches, design_of


def refits(fit: Fit, samples: int, progress: Progress) -> Iterator[tuple[Sample, Array]]:
    """Batches of samples with their estimates, leaving out the samples that have none."""
    problem, done = replace(fit.problem, progress=progress), 0
    method = METHODS[fit.estimates.stand_in or fit.method]
    # One more than the seed that found shrinkage's weights, so that the samples are new.
    drawn = batches(
        design_of(fit.sample), problem.model, list(fit.values), problem.seed + 1, samples
    )
    for batch in drawn:
        found = estimate(problem, method, batch)
        done += len(batch)
        progress.update(done / samples)
        if found.found.any():
            yield batch.take(found.found), found.values[found.found]
