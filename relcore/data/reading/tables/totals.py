"""Rows that sum up the data rather than belong to them."""

from relcore.arrays import Array
from relcore.data.reading.cells.spelling import vocabulary, words
from relcore.data.reading.sources.sheet import pieces
from relcore.progress import Progress

_TOTALS = "total, totals, subtotal, sum, grand total, summe, gesamt, المجموع, مجموع, الإجمالي"
_SUMMARIES = vocabulary(
    f"{_TOTALS}, grand, mean, average, avg, median, min, max, minimum, maximum, count, sd, stdev, "
    "std, variance, mtbf, mttf, المتوسط, المعدل"
)
_SPELLINGS = frozenset(
    case(word) + colon
    for word in _TOTALS.split(", ")
    for case in (str.lower, str.upper, str.title, str.capitalize)
    for colon in ("", ":")
)
_LAST_ROWS = 12
_FEWEST_SUMMED = 5  # among fewer times, one can equal the sum of the others by chance


def labelled_totals(columns: list[Array], body: Array, progress: Progress) -> dict[int, str]:
    """Totals anywhere, and other summaries at the foot: the label of each, by its position."""
    found: dict[int, str] = {}
    for cells in columns:
        progress.check()
        labelled = [
            position
            for span, piece in pieces(cells)
            if not _SPELLINGS.isdisjoint(piece)
            for position, cell in enumerate(piece, span.start)
            if cell in _SPELLINGS and position > body[0]
        ]
        if len(labelled) <= max(len(body) / 4, 1):  # more, and it is a name like any other
            found |= {position: cells[position] for position in labelled}
    foot = body[1:][-_LAST_ROWS:]
    for position in reversed(foot.tolist()):
        label = _summary_label(columns, position, body)
        if label:
            found[position] = label
        elif sum(bool(cells[position]) for cells in columns) > 1 or len(columns) == 1:
            break
    return found


def _summary_label(columns: list[Array], position: int, body: Array) -> str:
    """The row's first text, if it is a word of summary that no other row has in that column."""
    for cells in columns:
        parts = words(cells[position][:60])
        if parts and not parts[0].isdigit():
            nearby = cells[body[-1000:]].tolist()
            is_summary = parts[0] in _SUMMARIES and nearby.count(cells[position]) == 1
            return cells[position][:60] if is_summary else ""
    return ""


def ends_with_sum(times: Array) -> bool:
    if len(times) <= _FEWEST_SUMMED:
        return False
    return bool(times[-1] > times[:-1].max() and abs(times[:-1].sum() / times[-1] - 1) < 1e-9)
