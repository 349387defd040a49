import numpy as np
import pytest
from scipy import integrate, optimize, stats

from relcore import Distribution, LifeData
from relcore.data.dataset import MachineHistory
from relcore.infer.comparison import log_rank
from relcore.infer.forecast import forecast, poisson_binomial
from relcore.infer.replacement import best_replacement
from relcore.infer.trend import find_trend, power_law
from relcore.infer.weibayes import weibayes


def weibull(shape, scale=1000):
    return Distribution("weibull", {"shape": shape, "scale": scale})


@pytest.mark.parametrize("unit", [1, 1e-9, 1e21])
def test_the_known_replacement_interval(unit):
    found = best_replacement(weibull(2.5, 1000 * unit), 1, 5)
    assert found.interval / unit == pytest.approx(493.047, abs=5e-4)
    assert found.cost_rate * unit == pytest.approx(0.00346204, abs=5e-9)
    assert found.saving == pytest.approx(1 - 0.00346204 * 887.2638 / 5, abs=1e-5)
    assert min(point.value for point in found.curve) >= found.cost_rate


@pytest.mark.parametrize(
    "life",
    [
        Distribution("lognormal", {"mu": 3, "sigma": 0.4}),
        Distribution("normal", {"mean": 20, "sd": 7}),
        Distribution("weibull3", {"shape": 0.8, "scale": 10, "location": 15}),
    ],
)
def test_the_replacement_interval_minimises_the_cost(life):
    def rate(age):
        return (1 + 7 * life.cdf(age)) / integrate.quad(life.reliability, 0, age)[0]

    expected = optimize.minimize_scalar(rate, bounds=(3, 25), options={"xatol": 1e-7})
    found = best_replacement(life, 1, 8)
    assert (found.interval, found.cost_rate) == pytest.approx((expected.x, expected.fun), rel=1e-4)


@pytest.mark.parametrize(
    ("life", "planned", "cause"),
    [
        (weibull(1), 1, "does not rise"),
        (weibull(0.6), 1, "does not rise"),
        (Distribution("frechet", {"shape": 0.8, "scale": 5}), 1, "does not rise"),
        (weibull(3), 5, "no less"),
    ],
)
def test_no_interval_where_replacing_does_not_pay(life, planned, cause):
    found = best_replacement(life, planned, 5)
    assert (found.interval, found.saving) == (None, None)
    assert cause in found.message


def test_the_poisson_binomial_is_the_convolution():
    chances, units = np.array([0, 0.02, 0.5, 0.9, 1]), np.array([4, 30, 3, 7, 2])
    expected = np.array([1.0])
    for chance, n in zip(chances, units, strict=True):
        expected = np.convolve(expected, stats.binom.pmf(np.arange(n + 1), n, chance))
    first, cumulative = poisson_binomial(chances, units)
    assert first == 0
    assert cumulative[: len(expected)] == pytest.approx(np.cumsum(expected), abs=1e-12)


@pytest.mark.parametrize("running", [40, 10_000_000])
def test_a_fleet_of_one_age_is_binomial(running):
    found = forecast(weibull(2), LifeData([300, 500], [1, 0], count=[1, running]), 200, 0.9)
    law = stats.binom(running, 1 - np.exp(0.25 - 0.49))
    assert (found.running, found.expected) == (running, pytest.approx(law.mean()))
    assert [found.lower, found.spares, found.upper] == law.ppf([0.05, 0.9, 0.95]).tolist()


def test_weibayes_without_a_failure():
    found = weibayes(LifeData([8064], [False], count=[10]), 3, 0.95, [8064], [10])
    assert found.scale.value is None
    assert found.scale.lower == pytest.approx(8064 * (10 / -np.log(0.05)) ** (1 / 3))
    assert found.reliability[0].lower == pytest.approx(0.05 ** (1 / 10))  # the success-run rule


def test_weibayes_with_failures_is_the_chi_square_bound():
    found = weibayes(LifeData([3, 4, 5], [1, 1, 0]), 2, 0.9, [], [10])
    assert found.scale.value == pytest.approx(5)
    assert found.scale.lower == pytest.approx(np.sqrt(100 / stats.chi2.ppf(0.9, 6)))


def test_log_rank_agrees_with_scipy(load):
    data = load("motor-insulation.csv")
    groups = [data.take(data.group.equal(name)) for name in ("190C", "220C")]
    listed = [
        stats.CensoredData.right_censored(
            *(np.repeat(x, g.count.astype(int)) for x in (g.start, ~g.failed))
        )
        for g in groups
    ]
    expected, found = stats.logrank(*listed), log_rank(groups)
    assert (found.statistic, found.p) == pytest.approx((expected.statistic**2, expected.pvalue))


def test_the_power_law_of_one_machine_has_its_closed_form():
    ages = np.array([40.0, 65, 78, 85, 91, 95, 98])
    trend = find_trend([MachineHistory("a", ages, 100)], 0.95)
    shape = 7 / np.log(100 / ages).sum()
    assert trend.laplace.statistic == pytest.approx((ages.mean() - 50) / (100 / np.sqrt(84)))
    assert (trend.direction, trend.power_law.shape.value) == ("worsening", pytest.approx(shape))
    assert trend.power_law.scale == pytest.approx(100 / 7 ** (1 / shape))
    assert trend.power_law.current_mtbf == pytest.approx(100 / (7 * shape))


def test_the_power_law_of_several_machines_maximises_its_likelihood():
    histories = [
        MachineHistory("a", np.array([2.0, 5, 30]), 90),
        MachineHistory("b", np.array([1.0, 9]), 40),
    ]
    ages = np.array([2, 5, 30, 1, 9])

    def misfit(p):
        b, s = np.exp(p)
        return (90 / s) ** b + (40 / s) ** b - np.log(b / s * (ages / s) ** (b - 1)).sum()

    expected, found = optimize.minimize(misfit, [0, 2]), power_law(histories, 0.95)
    assert [found.shape.value, found.scale] == pytest.approx(np.exp(expected.x), rel=1e-4)
    assert found.loglik == pytest.approx(-expected.fun)


def test_evenly_spread_failures_show_no_trend():
    trend = find_trend([MachineHistory("a", np.arange(10.0, 101, 10), 100)], 0.95)
    assert (trend.laplace.statistic, trend.direction, trend.power_law) == (0, "none", None)
