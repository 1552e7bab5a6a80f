import math
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from playground import BadInput
from playground.common.formula import MOST_TERMS, parse_sequence


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("1, 3, 8", [1, 3, 8]),
        ("1 -2 4.5", [1, -2, 4.5]),
        ("1; −2; 2^10;", [1, -2, 1024]),
        ("007, 1e3", [7, 1000]),
        ("2^l", [1, 2, 4, 8]),
        ("(l+1)*2**l", [1, 4, 12, 32]),
        ("(L+1)2^l", [1, 4, 12, 32]),
        ("3(l+1) + 2l", [3, 8, 13]),
        ("-2^l", [-1, -2, -4]),
        ("(-2)^l", [1, -2, 4]),
        ("2^2^l", [2, 4, 16, 256]),
        ("l^l", [1, 1, 4, 27]),
        ("floor(e^l)", [1, 2, 7, 20]),
        ("ceil(1.1 * 10 * (l+1))", [11, 22, 33]),
        ("floor(sqrt(2)^(2l))", [1, 2, 4, 8, 16]),
        ("1.2^l", [1, 1.2, 1.44, 1.728]),
    ],
)
def test_what_people_type(text, start):
    assert parse_sequence(text)[: len(start)] == start


def test_a_formula_ends_at_the_edge_of_the_board_or_after_a_thousand_terms():
    assert parse_sequence("3^l") == [3**level for level in range(33)]
    assert parse_sequence("l + 1") == list(range(1, MOST_TERMS + 1))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "type a list"),
        ("1,,2", "missing"),
        ("1, 2^l", "either a list"),
        ("2^n", "unknown name 'n'"),
        ("flor(l)", "Did you mean 'floor'"),
        ("__import__('os')", "'_' has no meaning"),
        ("(1+l", "brackets"),
        ("floor", "cannot read"),
        ("sqrt(*l)", "cannot read"),
        ("1/l", "at l = 0 has no value"),
        ("sqrt(1-l)", "at l = 2 has no value"),
        ("9^9^9^9", "too large"),
        ("10^(200l)", "at l = 1.*out of range"),
        ("(" * 500, "at most 100 characters"),
        ("1," * 1001, "at most 1,000 numbers"),
        ("1" * 30_000, "at most 20,000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(BadInput, match=cause):
        parse_sequence(text)


def is_read(text):
    try:
        numbers = parse_sequence(text)
    except BadInput:
        return False
    assert 1 <= len(numbers) <= MOST_TERMS
    assert all(type(number) in (int, float) and math.isfinite(number) for number in numbers)
    return True


@settings(max_examples=150)
@given(st.text() | st.text("0123456789.le+-*/^() ,"))
def test_any_text_gives_numbers_or_bad_input(text):
    is_read(text)


def test_any_formula_gives_numbers_or_bad_input():
    rng = Random(0)

    def formula(depth):
        if not depth or rng.random() < 0.2:
            return rng.choice(["l", "e", "0", "2", "0.5", "9", "1e9999", "1e-9999", "1e99"])
        shape = rng.choice(["({}+{})", "{}-{}", "{}*{}", "{}/{}", "{}^{}", "-{}", "floor({})"])
        return shape.format(formula(depth - 1), formula(depth - 1))

    assert 30 < sum(is_read(formula(3)) for _ in range(150)) < 150
