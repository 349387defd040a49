"""Units of life, by their usual names."""

from relcore.data.reading.cells.spelling import folded, vocabulary

_NAMES = {
    "milliseconds": "ms, msec",
    "seconds": "s, sec, secs, second, ثانية",
    "minutes": "min, mins, minute, دقيقة, دقائق",
    "hours": "h, hr, hrs, hour, std, stunden, heures, horas, ساعة, ساعات, الساعات, بالساعات",
    "days": "d, day, tage, jours, dias, يوم, أيام, الأيام, بالأيام",
    "weeks": "wk, wks, week, أسبوع, أسابيع",
    "months": "mo, month, monate, mois, meses, شهر, أشهر, شهور, الأشهر, بالأشهر",
    "years": "yr, yrs, year, jahre, سنة, سنوات",
    "cycles": "cyc, zyklen",
    "km": "kilometres, kilometers",
    "miles": "mi, mile",
    "revolutions": "rev, revs",
}
_UNITS = {name: unit for unit, names in _NAMES.items() for name in vocabulary(f"{unit},{names}")}

_DAY = 86_400.0
SECONDS = {"milliseconds": 1e-3, "seconds": 1.0, "minutes": 60.0, "hours": 3600.0, "days": _DAY}
SECONDS |= {"weeks": 7 * _DAY, "months": 365.25 / 12 * _DAY, "years": 365.25 * _DAY}


def known_unit(text: str) -> str:
    """The unit's full name, or "" if the text is none that we know."""
    return _UNITS.get(folded(text).removesuffix("."), "")


def same_unit(one: str, other: str) -> bool:
    return (known_unit(one) or folded(one)) == (known_unit(other) or folded(other))
