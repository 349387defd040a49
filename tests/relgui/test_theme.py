import pytest

from relgui.theme import apply_theme, colour, is_dark


def luminance(name):
    channels = colour(name).getRgbF()[:3]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks(theme):
    apply_theme(theme)
    assert is_dark() == (theme == "dark")
    inks = ("text", "muted", "accent", "warning", "error")
    pairs = [(ink, paper) for ink in inks for paper in ("window", "base", "hover")]
    pairs += [("on_accent", "accent"), ("text", "selection"), ("text", "warning_tint")]
    for pair in pairs:
        darker, lighter = sorted(map(luminance, pair))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5, pair
