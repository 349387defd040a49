"""What the user asks of an analysis."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from relcore.data.lifedata import VECTORS
from relcore.data.neutrosophic import Triangle
from relcore.errors import SettingsError

BOUNDS = ("auto", "none", "wald", "likelihood", "bootstrap")
SIDES = ("two", "lower", "upper")
READINGS = ("weighted", "degrees")
MOST_SAMPLES = 1_000_000


@dataclass(frozen=True)
class Settings:
    models: tuple[str, ...] = ()  # empty: every standard model that suits the data
    methods: tuple[str, ...] = ("mle",)
    fixed: dict[str, float] = field(default_factory=dict)  # for each model that has the name
    times: tuple[float, ...] = ()  # for R(t); empty: a few round times across the data
    percents: tuple[float, ...] = (1.0, 10.0, 50.0)  # for B-lives
    bounds: str = "auto"  # likelihood for mle (Wald on large data), bootstrap for other methods
    confidence: float = 0.95
    sides: str = "two"
    bootstrap_samples: int = 1000
    gof_samples: int | None = None  # for p-values; 0: statistics only; None: by the data's size
    seed: int = 1
    prior_c: float = 1.0
    triangles: dict[str, Triangle] = field(default_factory=dict)  # by vector
    vectors: str = "weighted"
    weibayes_shape: float | None = None
    mission: float | None = None  # T0 in the conditional reliability R(age + T0) / R(age)
    ages: tuple[float, ...] = ()  # for the conditional reliability; empty: `times`
    planned_cost: float | None = None  # with `failure_cost`, asks for the replacement interval
    failure_cost: float | None = None
    period: float | None = None  # asks for the failures to expect among the running units

    def __post_init__(self) -> None:
        _choice("bounds", self.bounds, BOUNDS)
        _choice("sides", self.sides, SIDES)
        _choice("vectors", self.vectors, READINGS)
        for vector in self.triangles:
            _choice("a triangle's vector", vector, VECTORS)
        if not self.methods:
            raise SettingsError("Choose at least one method.")
        _between("The confidence level", [self.confidence], 0, 1)
        _between("A percentage", self.percents, 0, 100)
        _between("A time", [t for t in (*self.times, *self.ages) if t != 0], 0)
        _between("The Weibayes shape", [self.weibayes_shape], 0)
        _between("The mission time", [self.mission], 0)
        _between("A cost", [self.planned_cost, self.failure_cost], 0)
        _between("The period", [self.period], 0)
        if (self.planned_cost is None) != (self.failure_cost is None):
            raise SettingsError("Give both costs: of a planned replacement and of a failure.")
        if not 0 <= self.prior_c < math.inf:
            raise SettingsError(f"The prior's c must be 0 or more, not {self.prior_c:g}.")
        if self.seed < 0:
            raise SettingsError(f"The seed must be 0 or more, not {self.seed}.")
        if not 100 <= self.bootstrap_samples <= MOST_SAMPLES:
            raise SettingsError(f"Bootstrap bounds take 100 to {MOST_SAMPLES:,} samples.")
        if not 0 <= (self.gof_samples or 0) <= MOST_SAMPLES:
            raise SettingsError(f"Goodness of fit takes 0 to {MOST_SAMPLES:,} samples.")


def _choice(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise SettingsError(f"'{value}' is no choice for {name}; use {', '.join(choices)}.")


def _between(name: str, values: Iterable[float | None], low: float, high: float = math.inf) -> None:
    for value in values:
        if value is not None and not low < value < high:
            limit = f" and below {high:g}" if high < math.inf else ""
            raise SettingsError(f"{name} must be a number above {low:g}{limit}, not {value:g}.")
