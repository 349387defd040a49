"""What a column's header says: its role and its unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from relcore.data.reading.cells.spelling import vocabulary, words
from relcore.data.reading.cells.status import meaning_of_one
from relcore.data.reading.cells.units import known_unit
from relcore.data.reading.options import ROLES

SERIAL = "serial"  # numbers the rows, and is never a time
LIFE_ROLES = ("time", "start", "end", "low", "high", "failures", "suspensions", "installed", "date")
EXACT, SYNONYM, HINT = 3, 2, 1

_SYNONYMS = {
    "time": "t, times, life, lives, lifetime, life time, age, ttf, tbf, duration, time to failure, "
    "time between failures, time to f or s, survival time, mileage, zeit, "
    "lebensdauer, laufzeit, temps, durée, tiempo, tempo, الزمن, زمن, الوقت, وقت, العمر, عمر, المدة",
    "status": "state, f s, s f, f c, f or s, state f or s, censor, censoring, cens, delta, "
    "outcome, result, condition, zustand, état, statut, estado, الحالة, حالة",
    "count": "counts, n, qty, quantity, freq, frequency, number, units, number of units, "
    "no of units, number in state, anzahl, nombre, cantidad, العدد, عدد, التكرار, الكمية",
    "start": "from, left, start time, interval start, last inspected, last inspection, begin, "
    "من, البداية",
    "end": "to, right, end time, state end time, interval end, stop, إلى, النهاية",
    "entry": "entry age, entry time, age at entry, truncation, left truncation",
    "group": "groups, supplier, vendor, manufacturer, batch, lot, site, plant, line, type, model, "
    "design, treatment, temperature, subset, subset id, gruppe, groupe, grupo, المجموعة, المورد",
    "mode": "failure mode, cause, failure cause, cause of failure, failure type, نمط الفشل, السبب",
    "failures": "failure times, failed times, number failed, number of failures",
    "suspensions": "suspension times, censored times, survivors, number suspended",
    "installed": "install, installation, commissioned, in service, start date, date started, "
    "تاريخ التركيب, تاريخ التشغيل",
    "date": "dates, timestamp, datetime, date time, failure date, date failed, date of failure, "
    "failed on, end date, removed, datum, fecha, التاريخ, تاريخ, تاريخ العطل, تاريخ الفشل",
    "machine": "machine id, machine no, machine name, asset, asset id, equipment, equipment id, "
    "system, tag, vehicle, maschine, الماكنة, الماكينة, الآلة, ماكنة, المعدة",
    "rank": "ranks, الرتبة",
    "cycle": "cycle no, cycle number, الدورة",
    "subpopulation": "sub population, subpop, population, المجتمع الجزئي",
    "low": "lower, min, minimum, lo, الأدنى",
    "high": "upper, max, maximum, hi, الأعلى",
    SERIAL: "#, no, nr, id, i, index, row, serial, serial no, serial number, s n, sn, s no, sr no, "
    "sl no, unit, unit no, unit id, item, sample, specimen, obs, observation, order, ت, رقم, "
    "الرقم, التسلسل",
}
_KNOWN = {name: role for role, names in _SYNONYMS.items() for name in vocabulary(names)}
# A longer header takes the first role of which it has a word.
_HINTS = (
    ("", vocabulary("repair, down, downtime, ttr, mttr, cost, price, comment, comments, note")),
    ("installed", vocabulary("installed, install, installation, commissioned, commissioning")),
    ("date", vocabulary("date, تاريخ")),
    ("status", vocabulary("status, state, censoring, censor, الحالة, حالة")),
    ("entry", vocabulary("entry")),
    ("suspensions", vocabulary("suspension, suspensions, suspended, censored")),
    ("time", vocabulary("time, times, life, lifetime, age, ttf, tbf, زمن, وقت, أوقات, عمر, مدة")),
    ("count", vocabulary("count, quantity, qty")),
    (SERIAL, vocabulary("id, serial, no, #")),
)
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*:?", re.DOTALL)
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*[,/_ ]\s*)([^\W\d_]+)", re.DOTALL)


@dataclass(frozen=True)
class Header:
    words: tuple[str, ...]  # without the unit
    unit: str = ""  # as written
    role: str = ""
    certainty: int = 0


@lru_cache(maxsize=1024)
def parse_header(text: str) -> Header:
    text = text[:200].strip()
    name, unit = _without_unit(text)
    parts = words(name)
    if parts[:1] == ("#",) and len(parts) > 1:  # a header written as a comment
        parts = parts[1:]
    key = " ".join(parts)
    if key in ROLES:
        return Header(parts, unit, key, EXACT)
    if key in _KNOWN:
        return Header(parts, unit, _KNOWN[key], SYNONYM)
    if not unit and meaning_of_one(text):
        return Header(parts, unit, "status", SYNONYM)
    if len(key) > 1 and known_unit(key):
        return Header(parts, unit or (key if key.isascii() else name), "time", HINT)
    for role, hints in _HINTS:
        if hints & set(parts):
            return Header(parts, unit or _unit_among(parts), role, HINT if role else 0)
    unit = unit or _unit_among(parts)
    return Header(parts, unit, "time", HINT) if known_unit(unit) else Header(parts, unit)


def _without_unit(text: str) -> tuple[str, str]:
    if bracketed := _BRACKETED.fullmatch(text):
        return bracketed[1], bracketed[2].strip().removeprefix("in ")
    trailing = _TRAILING.fullmatch(text)
    if trailing and known_unit(trailing[2]) and trailing[2] not in ("S", "D", "H"):  # `Line D`
        whole = " ".join(words(text))
        if whole not in _KNOWN:
            return trailing[1], trailing[2]
    return text, ""


def _unit_among(parts: tuple[str, ...]) -> str:
    return next((word for word in parts if len(word) > 1 and known_unit(word)), "")
