import numpy as np
import pytest
from scipy import stats

from relcore import Distribution, LifeData, fit
from relcore.errors import SettingsError
from relcore.estimate import METHODS, estimate
from relcore.models import MODELS
from relcore.sampling import RankedDesign, Sample, SimpleDesign, design_of, draw_data


def mimicked(data, samples=300, model="weibull"):
    found = fit(data, model)
    rng = np.random.default_rng(1)
    return found, design_of(found.sample).draw(MODELS[model], list(found.values), rng, samples)


def test_ranked_sets_are_order_statistics():
    drawn = RankedDesign(4, 2).draw(MODELS["exponential"], [1.0], np.random.default_rng(1), 20_000)
    expected = np.cumsum([1 / 4, 1 / 3, 1 / 2, 1])
    assert drawn.start.mean(axis=0) == pytest.approx(np.tile(expected, 2), rel=0.02)


def test_a_stopped_test_labels_its_failures_only():
    design = SimpleDesign(50, 2.0, labelled=True)
    drawn = design.draw(MODELS["mixed-exponential"], [0.3, 1, 4], np.random.default_rng(1), 2000)
    assert np.all(drawn.units == 50)
    assert np.all((drawn.label >= 0) == drawn.failed)
    first = (drawn.count * (drawn.label == 0)).sum(axis=1).mean()
    assert first == pytest.approx(50 * 0.3 * stats.expon.cdf(2), rel=0.02)


@pytest.mark.parametrize(
    "name", ["generator-fans.csv", "integrated-circuits.csv", "part-cracks.csv", "late-entry.csv"]
)
def test_mimicked_samples_are_observed_as_the_data_were(name, load):
    found, drawn = mimicked(load(name))
    assert np.all(drawn.units == found.sample.units)
    assert drawn.failures.mean() == pytest.approx(found.sample.failures[0], rel=0.06)
    assert drawn.has_intervals == found.sample.has_intervals
    shapes = estimate(found.problem, METHODS["mle"], drawn).values[:, 0]
    assert np.nanstd(np.log(shapes)) == pytest.approx(found.se["shape"] / found.values[0], rel=0.2)


def test_a_test_stopped_at_a_failure_keeps_its_number_of_failures():
    _, drawn = mimicked(LifeData([3, 5, 9, 9], [1, 1, 1, 0], count=[1, 1, 1, 7]))
    assert np.all(drawn.failures == 3)


def test_units_inspected_once_keep_their_inspection():
    seen, failed = np.arange(1.0, 21), np.arange(20) % 3 < np.arange(20) // 7 + 0.5
    _, drawn = mimicked(LifeData(np.where(failed, 0, seen), end=np.where(failed, seen, np.inf)))
    assert np.all(np.sort(np.where(drawn.failed, drawn.end, drawn.start)) == seen)


def test_degrees_are_scaled_to_the_readings_that_have_one():
    weighted = Sample.complete(np.ones((1, 4))).weighted_by(np.array([[0, 0.2, 0.2, 0.8]]))
    assert weighted.count[0] == pytest.approx([0, 0.5, 0.5, 2])


def test_drawn_data_refuse_impossible_lives():
    with pytest.raises(SettingsError, match="not above 0"):
        draw_data(Distribution("normal", {"mean": 1, "sd": 2}), 50, 1)
    limited = Distribution("limited-weibull", {"p": 0.2, "shape": 2, "scale": 1})
    with pytest.raises(SettingsError, match="never fail"):
        draw_data(limited, 50, 1)
    assert draw_data(limited, 5000, 1, stop_time=9).failures == pytest.approx(1000, rel=0.1)
