"""What the codes of a status column mean."""

import re
from collections.abc import Iterable
from enum import IntEnum

from relcore.data.reading.cells.spelling import folded, is_missing, vocabulary, words
from relcore.data.reading.options import BLANK_CODE, Choice, OpenQuestion


class State(IntEnum):
    UNKNOWN = 0
    FAILED = 1
    SUSPENDED = 2
    FAILED_EARLIER = 3  # found failed at this time


_WORDS = {
    State.FAILED: vocabulary(
        "f, fail, fails, failed, failure, fault, faulty, broken, broke, breakdown, dead, died, "
        "death, event, exact, observed, uncensored, defective, interval, interval censored, "
        "ausfall, ausgefallen, defekt, panne, défaillance, défaillant, fallo, falla, falha, "
        "فشل, فاشل, فاشلة, عطل, عاطل, عاطلة, معطل, معطلة, تعطل, تعطلت, متعطل, تالف, تالفة"
    ),
    State.SUSPENDED: vocabulary(
        "s, c, +, rc, susp, suspend, suspended, suspension, cens, censor, censored, right, "
        "right censored, running, still running, working, operating, in service, ok, alive, "
        "survived, survivor, surviving, unfailed, not failed, no failure, runout, run out, "
        "zensiert, intakt, censuré, suspendu, censurado, suspendido, "
        "يعمل, تعمل, عامل, شغال, سليم, سليمة, صالح, معلق, معلقة, تعليق, مراقب, مراقبة, مبتور, "
        "مستمر, ناج, لم يفشل, لم يتعطل, قيد التشغيل, ما زال يعمل, لا يزال يعمل"
    ),
    State.FAILED_EARLIER: vocabulary("l, lc, left censored"),
}
_TRUE = vocabulary("1, true, yes, y, wahr, ja, vrai, oui, verdadero, sí, نعم, صحيح")
_FALSE = vocabulary("0, false, no, n, falsch, nein, faux, non, falso, لا, كلا, خطأ")
_ONE_IS_FAILED = vocabulary("failed, failure, fail, event, observed, dead, died, death, فشل, عطل")
_ONE_IS_SUSPENDED = vocabulary("censored, suspended, suspension, running, survived, alive, runout")
_FILLERS = vocabulary("is, has, was, flag, indicator, right, still, unit, yes, no, y, n")


def code_of(cell: str) -> str:
    """The spelling by which codes are compared: `Failed.` is `failed`, and `1.0` is `1`."""
    text = folded(cell[:100])
    if number := re.fullmatch(r"(-?\d+)[.,]0*", text):
        return number[1]
    text = re.sub(r"(?<=[^\W\d])[_,-] ?(?=[^\W\d])", " ", text).replace(",", ".")
    return (text.rstrip(".") or text) or BLANK_CODE


def word_state(cell: str) -> State:
    code = code_of(cell)
    return next((state for state, known in _WORDS.items() if code in known), State.UNKNOWN)


def is_binary(cell: str) -> bool:
    return code_of(cell) in _TRUE | _FALSE


def meaning_of_one(header: str) -> State:
    """What 1, true or yes means under this header, such as `censored` or `status (1 = failed)`."""
    if legend := re.search(r"\b([01]) ?[=:] ?([^\W\d]+(?:[ -][^\W\d]+)*)", header):
        state = word_state(legend[2])
        if state in (State.FAILED, State.SUSPENDED):
            return state if legend[1] == "1" else _opposite(state)
    named = set(words(header)) - _FILLERS
    if {"0", "1"} <= named:
        named -= {"0", "1"}
    if named and named <= _ONE_IS_FAILED:
        return State.FAILED
    return State.SUSPENDED if named and named <= _ONE_IS_SUSPENDED else State.UNKNOWN


def interpret_codes(cells: Iterable[str], header: str, stated: str | None) -> dict[str, State]:
    """The state of each distinct cell. Asks rather than guess which codes are failures."""
    codes = {cell: code_of(cell) for cell in cells}
    present = sorted({code for cell, code in codes.items() if not is_missing(cell)})
    states = _evident(present, header) if stated is None else _stated(present, header, stated)
    return {cell: states.get(code, State.UNKNOWN) for cell, code in codes.items()}


def _evident(present: list[str], header: str) -> dict[str, State]:
    written = [code for code in present if code != BLANK_CODE]
    letters = "t" in written and set(written) <= {"t", "f"}
    if letters or all(map(is_binary, written)):
        one = meaning_of_one(header)
        true = {"t"} if letters else _TRUE
        states = {code: one if code in true else _opposite(one) for code in written}
    else:
        states = {code: word_state(code) for code in written}
    # Beside one kind of code, blanks may well be the other kind.
    blanks_matter = BLANK_CODE in present and len(set(states.values())) < 2
    if State.UNKNOWN in states.values() or blanks_matter:
        raise _question(present, header, states)
    return states


def _stated(present: list[str], header: str, stated: str) -> dict[str, State]:
    failing = {code_of(code) for code in stated.split(",") if code.strip()}
    for spellings in (_TRUE, _FALSE):
        if failing & spellings:
            failing |= spellings
    recognised = all(is_binary(code) or word_state(code) == State.SUSPENDED for code in present)
    if failing and not failing & set(present) and not (recognised and len(present) == 1):
        raise _question(present, header, {}, f"No status reads '{stated}'. ")
    states = dict.fromkeys(present, State.SUSPENDED)
    for code in failing:
        states[code] = (
            State.FAILED_EARLIER if word_state(code) == State.FAILED_EARLIER else State.FAILED
        )
    others = set(present) - failing - {BLANK_CODE}
    if BLANK_CODE not in failing and others and failing & set(present):
        states.pop(BLANK_CODE, None)
    return states


def _opposite(state: State) -> State:
    return {State.FAILED: State.SUSPENDED, State.SUSPENDED: State.FAILED}.get(state, State.UNKNOWN)


def _question(
    present: list[str], header: str, states: dict[str, State], preface: str = ""
) -> OpenQuestion:
    sure = [code for code in present if states.get(code) in (State.FAILED, State.FAILED_EARLIER)]
    unsure = [code for code in present if not states.get(code)][:8]
    answers = [[*sure, code] for code in unsure] + ([sure] if sure else [])
    if len(unsure) == len(present) == 1 and is_binary(unsure[0]):
        answers.append(["0" if unsure[0] in _TRUE else "1"])
    choices = [
        Choice(f"{' or '.join(codes)} means failed", "failure_code", ",".join(codes))
        for codes in answers
    ]
    if all(code.isdecimal() for code in present) and not all(map(is_binary, present)):
        choices.append(Choice("They are counts of failures", "columns", {"failures": header}))
    listed = ", ".join(present[:10]) + (", …" if len(present) > 10 else "")
    return OpenQuestion(
        f"{preface}The column '{header}' holds {listed}. Which status means failed? "
        "The others are taken as still running.",
        [*choices, Choice("This column is no status", "columns", {"status": ""})],
    )
