"""One setting of a model, as the explorer holds it."""

from dataclasses import dataclass, field

from relcore.models import Distribution, Model


@dataclass(frozen=True)
class Curve:
    model: Model
    values: dict[str, float]  # by the model's names, or by its paper's
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)  # empty: all are exact

    @classmethod
    def typical(cls, model: Model) -> "Curve":
        return cls(model, {parameter.name: parameter.typical for parameter in model.parameters})

    @property
    def distribution(self) -> Distribution:
        return Distribution(self.model, self.values)

    def in_own_names(self) -> "Curve":
        return Curve(self.model, self.distribution.params)

    def in_paper_names(self) -> "Curve":
        """The scale as the paper's pair, of which the first is free and is taken as 1."""
        pair, values = self.model.pair, self.distribution.params
        assert pair is not None
        second, value = pair.partner(pair.first, 1.0, values.pop("scale"))
        renamed = {own: theirs for theirs, own in self.model.synonyms.items()}
        values = {renamed.get(name, name): value for name, value in values.items()}
        return Curve(self.model, values | {pair.first: 1.0, second: float(value)})
