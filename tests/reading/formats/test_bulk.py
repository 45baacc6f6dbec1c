import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tribrel_desktop.reading.formats.bulk import bare_numbers
from tribrel_desktop.reading.formats.fixed_point import fixed_point_columns

NUMBERS = st.from_regex(r"(-?[0-9]{1,7}(\.[0-9]{0,8})?|-?\.[0-9]{1,15})?", fullmatch=True)


@settings(max_examples=60)
@given(rows=st.lists(st.tuples(NUMBERS, NUMBERS), min_size=1, max_size=5), marks=st.sampled_from([",.", ";,"]))
def test_decimals_equal_python_s_to_the_last_bit(rows, marks):
    delimiter, mark = marks
    block = "\n".join(delimiter.join(row).replace(".", mark) for row in rows)
    expected = [[float(cell or "nan") for cell in row] for row in rows]
    np.testing.assert_array_equal(np.transpose(bare_numbers(block, delimiter, mark, 2)), expected)


@pytest.mark.parametrize("cell", ["1.2.3", "1-2", "--1", "-", ".", "-.", "1 2", "1e", "1e999", "2OOO", "1,5", "5-"])
@pytest.mark.parametrize("other", ["7", "7.5"])
def test_anything_else_is_left_to_the_careful_reader(cell, other):
    assert bare_numbers(f"{other};{cell}\n", ";", ".", 2) is None


def test_exponents_padding_and_ragged_rows():
    columns = bare_numbers("1.5e3; +2\n\n3\n", ";", ".", 2)
    np.testing.assert_array_equal(columns, [[1500, np.nan, 3], [2, np.nan, np.nan]])
    assert bare_numbers("1\n2;3;4\n", ";", ".", 2) is None


@pytest.mark.parametrize("decimals", [(4,), (0,), (3, 0, 7), (1, 9)])
@pytest.mark.parametrize("size", [1e-3, 30, 1000])
def test_fixed_decimals_equal_python_s_to_the_last_bit(decimals, size):
    values = np.random.default_rng(0).normal(0, size, (500, len(decimals)))
    rows = [[f"{value:.{places}f}" for value, places in zip(row, decimals, strict=True)] for row in values]
    data = "".join(";".join(row) + "\n" for row in rows).replace(".", ",").encode()
    columns = fixed_point_columns(data, ";", ",", len(decimals))
    assert np.transpose(columns).tobytes() == np.array([list(map(float, row)) for row in rows]).tobytes()


@pytest.mark.parametrize("cell", ["{}", "{:10.4f}", "{:^14.2e}", " {:+}", "{:18.4e}", "{:.5e}", "{:.8E}", "{:.0e}"])
def test_varying_decimals_and_exponents_equal_python_s_to_the_last_bit(cell):
    random = np.random.default_rng(0)
    values = random.uniform(-9, 9, (500, 2)).round(3)
    if "e" in cell.lower():
        values *= 10.0 ** random.integers(-9, 20, values.shape)
    rows = [list(map(cell.format, row)) for row in values.tolist()]
    columns = fixed_point_columns("".join(";".join(row) + "\n" for row in rows).encode(), ";", ".", 2)
    assert np.transpose(columns).tobytes() == np.array([list(map(float, row)) for row in rows]).tobytes()


@pytest.mark.parametrize("cell", ["{}", "{:.18e}", "{:.17g}", "{:g}", "{:.5e}"])
def test_every_digit_of_a_double_at_any_size_is_read_to_its_last_bits(cell):
    random = np.random.default_rng(0)
    values = (
        random.normal(size=(2000, 2)) * 10.0 ** np.c_[random.integers(-6, 18, 2000), random.integers(-90, 90, 2000)]
    )
    rows = [list(map(cell.format, row)) for row in values.tolist()]
    columns = fixed_point_columns("".join(";".join(row) + "\n" for row in rows).encode(), ";", ".", 2)
    np.testing.assert_array_max_ulp(np.transpose(columns), np.array([list(map(float, row)) for row in rows]), 3)


@pytest.mark.parametrize(
    "rows",
    [
        ["1.50"],
        ["-12.5", "3.0"],
        ["7", "-.25"],
        ["1e+01"],
        ["-1.25E-03", "2.5e+20"],
        ["4", "1.5e-21"],
        ["  1.5", " +2e+01 "],
        [" 7 "],
    ],
)
def test_with_any_character_changed_fixed_decimals_are_read_rightly_or_not_at_all(rows):
    text = (";".join(rows) + "\n") * 3
    for place in range(len(text) - 1):
        for other in ("", *"59-+.,;eE /:\n", "55", "5" * 260):
            changed = text[:place] + other + text[place + 1 :]
            if columns := fixed_point_columns(changed.encode(), ";", ".", len(rows)):
                expected = [list(map(float, line.split(";"))) for line in changed.splitlines()]
                # Only a power of ten beyond 22 is no exact double.
                exact = all(1e-19 < abs(value) < 1e22 or not value for row in expected for value in row)
                np.testing.assert_allclose(np.transpose(columns), expected, rtol=0 if exact else 1e-15)
