import pytest

from bot.care.follow_ups import unlikely_figures
from bot.care.follow_ups.measurements import Limb
from storage.models.patients import Side

ARM = [16, 17.5, 21, 24.5, 26.5, 26, 28, 30.5, 32, 33]
LEG = [22, 27, 36, 35, 38, 46, 55, 61]  # every 10 cm


def queried(left, right, limb=Limb.ARM, last_time=None):
    found = unlikely_figures.find(limb, {Side.LEFT: left, Side.RIGHT: right}, last_time)
    return [(each.side, each.point) for each in found]


@pytest.mark.parametrize(("limb", "tape"), [(Limb.ARM, ARM), (Limb.LEG, LEG)])
def test_a_healthy_limb_and_a_much_swollen_one_draw_no_query(limb, tape):
    assert queried([1.3 * cm for cm in tape], tape, limb) == []


@pytest.mark.parametrize("point", range(1, 11))
@pytest.mark.parametrize("slip", [50, 20])
def test_a_wrong_first_digit_is_queried_and_nothing_else(point, slip):
    mistyped = [cm + slip if number == point else cm for number, cm in enumerate(ARM, 1)]
    assert queried(mistyped, ARM) == [(Side.LEFT, point)]
    assert queried(ARM, mistyped) == [(Side.RIGHT, point)]


def test_inches_are_queried():
    inches = [cm / 2.54 for cm in ARM]
    assert (Side.LEFT, 1) in queried(inches, inches)


def test_one_limb_alone_is_checked_against_last_time():
    mistyped = [*ARM[:-1], 53]
    assert queried(mistyped, [], last_time={Side.LEFT: ARM}) == [(Side.LEFT, 10)]
