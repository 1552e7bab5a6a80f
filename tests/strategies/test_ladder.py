import math
from fractions import Fraction

import pytest

from strategies import Ladder
from strategies.ladder import GAMMA


@pytest.mark.parametrize("base", ["1.001", "1.1", "1.2", "2", "3", "10"])
@pytest.mark.parametrize("unit", ["1", "0.1", "7"])
def test_a_value_on_a_rung_or_one_float_above_falls_on_the_right_side(base, unit):
    ladder = Ladder(float(base), unit=float(unit))
    for level in range(-40, 41):
        rung = float(Fraction(unit) * Fraction(base) ** level)
        assert ladder.level_of(rung) == level
        assert ladder.level_of(math.nextafter(rung, math.inf)) == level + 1


def test_the_next_flip_is_where_a_comparison_changes():
    ladder = Ladder(2, offset=0.1)
    assert not ladder.reaches(2, 6)
    assert ladder.next_flip == pytest.approx(math.log2(1.5))
    assert Ladder(2, ladder.next_flip + 1e-9).reaches(2, 6)
    assert not Ladder(2, ladder.next_flip - 1e-9).reaches(2, 6)


def test_gamma_solves_its_equation():
    assert math.isclose(GAMMA * math.log(GAMMA), GAMMA + 1, rel_tol=1e-15)
