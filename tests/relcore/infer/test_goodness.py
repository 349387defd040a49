import numpy as np
import pytest
from scipy import integrate, stats

from relcore import LifeData, fit
from relcore.infer.empirical import empirical_curve
from relcore.infer.goodness import goodness


def test_complete_data_give_the_textbook_statistics(load):
    counted = load("ball-bearings.csv")
    data = LifeData(np.repeat(counted.start, counted.count.astype(int)))
    found = fit(data, "weibull")
    tests, cdf = goodness(found)[0], found.distribution.cdf
    u, i = cdf(np.sort(data.start)), np.arange(1, 24)
    anderson = -23 - ((2 * i - 1) * np.log(u * (1 - u[::-1]))).mean()
    assert tests["ks"].statistic == pytest.approx(stats.kstest(data.start, cdf).statistic)
    assert tests["cvm"].statistic == pytest.approx(stats.cramervonmises(data.start, cdf).statistic)
    assert tests["ad"].statistic == pytest.approx(anderson)
    assert tests["ad"].p is None


def test_the_thesis_chi_square(load):
    found = fit(load("spinning-machines.csv"), "maxwell-rayleigh", "wls")
    assert goodness(found)[0]["chi2"].statistic == pytest.approx(13.43, abs=5e-3)


def test_censored_statistics_are_integrals_along_kaplan_meier(load):
    data = load("automotive-parts.csv")
    found, curve = fit(data, "lognormal"), empirical_curve(data)
    life, tests = found.distribution, goodness(found)[0]
    edges = [0, *life.cdf(curve.time), life.cdf(data.start.max())]
    pieces = list(zip([0, *(1 - curve.reliability)], edges, edges[1:], strict=False))
    for name, weight in (("cvm", lambda u: 1), ("ad", lambda u: 1 / (u * (1 - u)))):
        area = sum(
            integrate.quad(lambda u, k=k, w=weight: (k - u) ** 2 * w(u), a, b)[0]
            for k, a, b in pieces
        )
        assert tests[name].statistic == pytest.approx(31 * area, rel=1e-7)
    assert tests["ks"].statistic == pytest.approx(max(max(k - a, b - k) for k, a, b in pieces))


def test_p_values_allow_for_the_estimated_parameters(load):
    counted = load("ball-bearings.csv")
    data = LifeData(np.repeat(counted.start, counted.count.astype(int)))
    tests, samples = goodness(fit(data, "normal"), 4000)
    rng = np.random.default_rng(1)

    def distance(x):
        u = np.sort(stats.norm.cdf(stats.zscore(x, axis=-1)))
        return np.maximum(np.arange(1, 24) / 23 - u, u - np.arange(23) / 23).max(axis=-1)

    lilliefors = (distance(rng.normal(size=(20_000, 23))) >= distance(data.start)).mean()
    assert (samples, tests["ks"].p) == (4000, pytest.approx(lilliefors, abs=0.01))


@pytest.mark.parametrize("form", ["censored", "intervals", "overlapping", "late entry"])
def test_a_wrong_model_is_rejected_and_the_true_one_is_not(form):
    rng = np.random.default_rng(6)
    t, other = 10 * rng.weibull(3, 120), rng.uniform(0, 1, 120)
    data = {
        "censored": LifeData(np.minimum(t, 20 * other), t < 20 * other),
        "intervals": LifeData(np.floor(t / 2) * 2, end=np.floor(t / 2) * 2 + 2),
        "overlapping": LifeData(np.maximum(t - 2 * other, 0), end=t + 2 - 2 * other),
        "late entry": LifeData(t[t > 6 * other**3], entry=(6 * other**3)[t > 6 * other**3]),
    }[form]
    for test in ("ks", "ad", "cvm", "chi2"):
        assert goodness(fit(data, "exponential"), 100)[0][test].p < 0.05
    assert min(x.p for x in goodness(fit(data, "weibull"), 100)[0].values()) > 0.02
