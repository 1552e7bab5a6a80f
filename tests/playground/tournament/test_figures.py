from pathlib import Path

import msgspec
import pytest

from playground.tournament.plan import make_plan
from playground.tournament.playing import play
from playground.tournament.spec import Spec

pytest.importorskip("matplotlib")


def rows_of(game, **more):
    plan = make_plan(Spec(games=(game,), adversaries=("rungs",), **more))
    return [play(order).row for order in plan.orders()]


def test_the_curve_is_the_bound_and_the_points_are_the_ratios():
    from playground.tournament.figures import against_base

    rows = rows_of("bidding", strategies=("doubling", "linear"), bases=(1.5, 2, 4))
    (axes,) = against_base(rows).axes
    points, curve = axes.lines[0], axes.lines[-1]
    assert points.get_xydata().tolist() == [[row.base, row.ratio.low] for row in rows[:3]]
    assert list(curve.get_ydata()) == pytest.approx([b * b / (b - 1) for b in curve.get_xdata()])
    unproven = [msgspec.structs.replace(row, bound=None) for row in rows]
    assert not [line for line in against_base(unproven).axes[0].lines if line.get_ls() == "--"]


def test_preemptions_are_drawn_where_they_are_counted_and_names_stay_text():
    from playground.tournament.figures import against_preemptions, draw_figures

    assert against_preemptions(rows_of("bidding")) is None
    (row,) = rows_of("nonclairvoyant", strategies=("round-robin",))
    row = msgspec.structs.replace(row, strategy="_$\\bad{$")
    (axes,) = against_preemptions([row]).axes
    each = row.extras["preemptions"] / row.move_count
    assert axes.lines[0].get_xydata().tolist() == [[each, row.ratio.low]]
    assert [text.get_text() for text in axes.get_legend().get_texts()] == [row.strategy]
    draw_figures([row], Path("figures"))
    assert Path("figures/nonclairvoyant-preemptions.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_draws_them_into_its_folder(tournament, played, monkeypatch):
    monkeypatch.setattr("playground.tournament.running.has_extra", lambda extra: True)
    tournament("--games cowpath --adversaries rungs --out out")
    assert [path.name for path in Path("out/figures").iterdir()] == ["cowpath-base.png"]
