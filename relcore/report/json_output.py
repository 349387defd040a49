"""An analysis as JSON. docs/command-line.md describes the fields, which other programs rely on."""

import json
import math
from collections.abc import Iterable
from dataclasses import asdict, is_dataclass
from typing import Any

import numpy as np

from relcore.analysis.results import COMPARISONS, Analysis, FitResult, Section
from relcore.infer.findings import Bounded, Point, Weibayes
from relcore.report.summary import all_notes, summary

Record = dict[str, Any]


def json_text(record: Record) -> str:
    """Strict JSON in ASCII: a figure that is not finite becomes null."""
    return json.dumps(_plain(record), indent=2, allow_nan=False)


def analysis_record(analysis: Analysis) -> Record:
    data, fits = analysis.dataset.included, list(analysis.fits)
    whole = [fit for fit in fits if fit.scope.mode is None]
    record: Record = {
        "version": analysis.version,
        "data": {
            "units": data.units,
            "failures": data.failures,
            "suspensions": data.suspensions,
            "unit": data.unit,
            "skipped": analysis.dataset.skipped,
        },
        "settings": analysis.settings,
        "summary": summary(analysis).sentences,
        "notes": all_notes(analysis),
        "fits": [_fit(fit) for fit in whole if fit.scope.part not in COMPARISONS],
        "comparisons": [_fit(fit) for fit in whole if fit.scope.part in COMPARISONS],
        "sections": [_section(section) for section in analysis.sections],
        "groups": analysis.groups,
        "modes": None,
        "trend": analysis.trend,
    }
    if modes := [_fit(fit) for fit in fits if fit.scope.mode is not None]:
        combined = analysis.modes
        record["modes"] = {
            "fits": modes,
            "models": combined.models if combined else {},
            "reliability": _points("time", combined.reliability if combined else ()),
            "life": _points("percent", combined.life if combined else ()),
        }
    return record


def _fit(fit: FitResult) -> Record:
    record: Record = {"model": fit.model, "method": fit.method, **asdict(fit.scope)}
    record |= {name: getattr(fit, name) for name in ("status", "message", "params", "fixed", "se")}
    record |= {
        "bounds": {name: pair for name, b in fit.bounds.items() if (pair := _bounds(b))},
        "bounds_kind": fit.bounds_kind,
    }
    criteria = ("loglik", "k", "aic", "aicc", "bic", "rank", "delta_aicc")
    record |= {name: getattr(fit, name) for name in criteria}
    record |= {
        "mean_life": _figure(fit.mean_life) if fit.has_estimate else None,
        "reliability": _points("time", fit.reliability),
        "life": _points("percent", fit.life),
        "gof": fit.gof,
        "notes": fit.notes,
    }
    parts = fit.distribution.subpopulations() if fit.has_estimate else ()
    optional = {
        "stand_in": fit.stand_in,
        "weights": fit.weights,
        "conditional": _points("age", fit.conditional),
        "subpopulations": [
            {
                "share": share,
                "reliability": [
                    {"time": point.at, "value": part.reliability(point.at)}
                    for point in fit.reliability
                ],
            }
            for share, part in parts
        ],
        "replacement": fit.replacement
        and {name: value for name, value in vars(fit.replacement).items() if name != "curve"},
        "forecast": fit.forecast,
    }
    return record | {name: value for name, value in optional.items() if value}


def _section(section: Section) -> Record:
    return {
        **asdict(section.scope),
        "description": section.description,
        "pattern": section.pattern,
        "weibull_shape": section.weibull_shape and _figure(section.weibull_shape),
        "weibayes": section.weibayes and _weibayes(section.weibayes),
    }


def _weibayes(found: Weibayes) -> Record:
    return vars(found) | {
        "scale": _figure(found.scale),
        "life": _points("percent", found.life),
        "reliability": _points("time", found.reliability),
    }


def _bounds(figure: Bounded | Point) -> list[float | None] | None:
    pair = [figure.lower, figure.upper]
    return None if pair == [None, None] else pair


def _figure(figure: Bounded | Point) -> Record:
    return {"value": figure.value, "bounds": _bounds(figure)}


def _points(name: str, points: Iterable[Point]) -> list[Record]:
    return [{name: point.at, **_figure(point)} for point in points]


def _plain(value: Any) -> Any:
    if isinstance(value, Bounded):
        value = _figure(value)
    elif is_dataclass(value):
        value = vars(value)
    elif isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
