"""Every fit in the reference files, and the thesis's corrected figures."""

import pytest

from relcore import fit
from relcore.data.neutrosophic import Triangle, readings_at, vector_data

TRIANGLES = {
    "truth": Triangle(-0.5, 0.4, 2, 1),
    "indeterminacy": Triangle(-0.2, 0.8, 1.6, 0.5),
    "falsity": Triangle(-0.5, 0.4, 2, 0.6),
}


def test_classical_fits(classical_case):
    data, expected, tolerance = classical_case
    assert (data.units, data.failures) == (expected["n"], expected["failures"])
    assert len(expected["fits"]) == 7
    for model, known in expected["fits"].items():
        found = fit(data, model)
        assert found.status == "ok", found
        assert found.params == pytest.approx(known["params"], rel=tolerance / 100), model
        assert found.loglik == pytest.approx(known["loglik"], abs=1e-6), model
        if "se" in known:
            assert found.se == pytest.approx(known["se"], rel=tolerance / 10), model
    for method, known in expected.get("rank_regression", {}).items():
        assert fit(data, "weibull", method).params == pytest.approx(known, rel=1e-8)


def paper_fit(data, case, how):
    model, _, part = case.partition(", ")
    method, _, option = how.partition(", ")
    if part in TRIANGLES:
        data = vector_data(data, TRIANGLES[part].degrees(part, data.start), "weighted")
    elif part:
        data = readings_at(data, part)
    if option == "ranks ignored":
        data = data.replace(rank=None, set_size=None)
    return fit(data, model, method, prior_c=float(option[2:]) if option[:2] == "c=" else 1)


def test_every_entry_of_the_papers(papers, load):
    checked = 0
    for name, cases in papers.items():
        for case, methods in cases.items():
            for how, known in methods.items():
                found, where = paper_fit(load(name), case, how), (name, case, how)
                assert found.params == pytest.approx(known["params"], rel=1e-5, abs=1e-5), where
                on_limit = not 1e-9 < known["params"].get("p", 0.5) < 1
                assert found.status == ("boundary" if on_limit else "ok"), where
                if "loglik" in known:
                    assert found.loglik == pytest.approx(known["loglik"], abs=1e-4), where
                for point in known.get("reliability", []):
                    assert found.reliability(point["time"]) == pytest.approx(point["value"])
                checked += 1
    assert checked == 57


def test_the_maxwell_rayleigh_thesis(load):
    data = load("spinning-machines.csv")
    found = fit(data, "maxwell-rayleigh", "wls", fixed={"lambda": 4.36717})
    expected = {"scale": 5.874127, "lambda": 4.36717, "theta": 1.67136}
    assert found.params == pytest.approx(expected, abs=5e-6)
    reliability = found.reliability([2.06, 6.1, 9.36])
    assert reliability == pytest.approx([0.998613, 0.507593, 0.004873], abs=1e-6)
    assert (found.k, found.aic) == (1, pytest.approx(351.85, abs=5e-3))
    assert fit(data, "maxwell", "wls").aic == pytest.approx(378.108, abs=5e-4)
    assert fit(data, "rayleigh", "wls").aic == pytest.approx(406.973, abs=5e-4)
    assert fit(data, "weibull").aic == pytest.approx(347.19, abs=5e-3)
    closed_form = ((data.start**4).sum() / (1.5 * 91)) ** 0.25
    assert fit(data, "maxwell-rayleigh").params["scale"] == pytest.approx(closed_form, rel=1e-8)


@pytest.mark.parametrize(("known", "other"), [("alpha", "beta"), ("beta", "alpha")])
def test_fixing_half_of_a_papers_pair_reads_off_the_other(load, known, other):
    data = load("spinning-machines.csv")
    found = fit(data, "tlg-rr", fixed={known: 1.5})
    alpha, beta, scale = (found.params[name] for name in ("alpha", "beta", "scale"))
    assert (found.k, found.params[known], found.estimated[-1]) == (2, 1.5, other)
    assert (4 * alpha**2 * beta**4, scale) == pytest.approx((scale**4, 6.4992005))


@pytest.mark.parametrize(
    ("generated", "fixed", "named"),
    [
        ("tx:maxwell:rayleigh", {}, "maxwell-rayleigh"),
        ("topp-leone:weibull", {"shape": 4}, "tlg-rr"),
        ("transmuted:rayleigh", {}, "transmuted-rayleigh"),
        ("tx:weibull:weibull", {}, "weibull"),
    ],
)
def test_a_generated_model_fits_as_its_named_instance(load, generated, fixed, named):
    data = load("spinning-machines.csv")
    made, known = fit(data, generated, fixed=fixed), fit(data, named)
    assert (made.k, made.aicc) == (known.k, pytest.approx(known.aicc, abs=1e-7))
