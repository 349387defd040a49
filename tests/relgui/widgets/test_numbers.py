import numpy as np
import pytest

from relcore.errors import SettingsError
from relgui.widgets import NumberEdit, NumbersEdit


@pytest.mark.parametrize(
    ("text", "value"),
    [("", None), (" 2.5 ", 2.5), ("2,5", 2.5), ("0,125", 0.125), ("-1e-3", -0.001), ("٣٫٥", 3.5)],
)
def test_a_number_is_read_as_people_type_it(text, value):
    field = NumberEdit()
    field.setText(text)
    assert field.value() == value


@pytest.mark.parametrize("text", ["abc", "nan", "inf", "1e999", "1,500", "1,000,000", "1 2"])
def test_what_is_no_number_or_could_be_two_is_refused_and_marked(text):
    field = NumberEdit()
    field.setToolTip("The shape")
    field.setText(text)
    with pytest.raises(SettingsError, match=text):
        field.value()
    assert field.property("role") == "invalid"
    assert text in field.toolTip()
    field.setText("3")
    assert (field.problem(), field.toolTip()) == ("", "The shape")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("", ()),
        ("1, 10, 50,", (1, 10, 50)),
        ("1,10,50", (1, 10, 50)),
        ("0.5,2", (0.5, 2)),
        ("1,5; 2,5", (1.5, 2.5)),
        ("100 200", (100, 200)),
    ],
)
def test_a_list_is_read_with_any_usual_separator(text, values):
    field = NumbersEdit()
    field.setText(text)
    assert field.values() == values


@pytest.mark.parametrize("text", ["1,5", "5,000", "1,000,000", "1,500 2,500", "1, x"])
def test_a_list_that_could_be_read_in_two_ways_is_refused(text):
    field = NumbersEdit()
    field.setText(text)
    assert field.problem()


def test_values_that_are_set_come_back_exactly():
    values = tuple(np.exp(np.random.default_rng(1).normal(0, 20, 50)))
    field = NumbersEdit()
    field.set_values(values)
    assert field.values() == values
