"""Pictures of beams and modes, and the forms that a picture takes."""

import subprocess
import sys
import warnings

import numpy as np
import pytest

import beamlib as bl
from beamlib.view import draw, lettering
from beamlib.view.marks import Path, Text
from tests.view import gallery


def bar(left, right, *attachments):
    return bl.Beam.uniform(1, gallery.ROD, bl.STEEL, left, right, attachments)


def marked_nodes(panel):
    return [x for mark in panel.marks if isinstance(mark, Path) and mark.stamp for x in mark.x.base]


def test_a_cantilevers_nodes_are_where_the_tables_put_them():
    first, second, third = bl.plot(bl.modes(bar("clamped", "free"), 3)).panels
    assert marked_nodes(first) == []
    assert marked_nodes(second) == pytest.approx([0.783], abs=1e-3)
    assert marked_nodes(third) == pytest.approx([0.504, 0.868], abs=1e-3)


def test_a_node_on_a_sample_is_found_but_a_support_is_no_node():
    assert marked_nodes(bl.plot(bl.modes(bar("pinned", "pinned"), 2)).panels[1]) == pytest.approx([0.5])
    assert marked_nodes(bl.plot(bl.modes(bar("pinned", "pinned", bl.Support(0.5)), 1)).panels[0]) == []


def test_twist_has_its_node_at_a_support_too():
    picture = bl.plot(bl.torsional_modes(bar("pinned", "pinned", bl.Support(0.5)), 1))
    assert marked_nodes(picture.panels[0]) == pytest.approx([0.5])
    assert "angle of twist" in picture.caption


def test_flap_and_lag_are_named():
    for plane in ("flap", "lag"):
        found = bl.rotating_modes(bar("clamped", "free"), 1, speed=100, plane=plane)
        assert bl.plot(found).caption.startswith(f"{plane.capitalize()} mode 1")


def test_many_modes_show_the_first_six_or_those_chosen():
    found = bl.modes(bar("pinned", "pinned"), 100)
    assert len(bl.plot(found).panels) == 6
    assert "first 6 of 100" in bl.plot(found).caption
    assert bl.plot(found, modes=100).caption.endswith("with 99 nodes.")
    with pytest.raises(ValueError, match="only 100 were found"):
        bl.plot(found, modes=[1, 101])


def test_a_schematic_names_every_part():
    picture = bl.plot(gallery.stepped_shaft())
    assert picture.alt.startswith("A stepped beam 1.1 m long")
    assert picture.alt.endswith("with 2 disks, 1 mass, 1 support and 1 spring.")
    assert {"4 kg", "2 MN/m", "0.2 m"} <= {mark.text for mark in picture.panels[0].marks if isinstance(mark, Text)}


def test_a_list_is_stacked_and_can_be_reworded():
    beam = bar("clamped", "free")
    picture = bl.plot([beam, bl.modes(beam, 2)], caption="A rod.")
    assert (len(picture.panels), picture.caption, picture.moves) == (3, "A rod.", True)


@pytest.mark.parametrize("thing", [3.0, "beam", None, [bl.STEEL], bl.modes])
def test_other_things_have_no_picture(thing):
    with pytest.raises(TypeError, match="has no picture"):
        bl.plot(thing)


def test_an_unknown_option_is_refused_with_those_that_exist():
    with pytest.raises(TypeError, match="mode is not an option for a Modes.*modes"):
        bl.plot(bl.modes(bar("clamped", "free"), 1), mode=1)


@pytest.mark.parametrize("make", gallery.PICTURES)
def test_the_gallery_prints_inside_its_figure(make):
    figure = make().figure()
    drawn = figure.get_tightbbox().transformed(figure.dpi_scale_trans)
    assert figure.bbox.padded(3).contains(*drawn.min) and figure.bbox.padded(3).contains(*drawn.max)


def test_every_tex_command_can_be_printed():
    commands = [*lettering.SYMBOLS, *lettering.SPACES, *lettering.FUNCTIONS, *(f"{a} q" for a in lettering.ACCENTS)]
    text = " ".join(rf"$\{name} x_{{\{name} }}$" for name in commands) + r" \$5, $\mathrm{m}^2$\$"
    figure = draw.picture(draw.note(text), alt="Every symbol.").figure()
    with warnings.catch_warnings(action="error"):  # such as of a glyph that the font lacks
        figure.draw_without_rendering()
    assert len(figure.axes[0].texts) > 5


def test_a_figure_holds_the_data_in_its_own_units():
    panel = draw.plot(draw.curve([1, 10, 100], [3, 5, 4], "gain"), xlog=True)
    (ax,) = draw.picture(panel, alt="A gain.").figure().axes
    assert ax.get_xscale() == "log"
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[1, 3], [10, 5], [100, 4]])


@pytest.mark.parametrize(
    ("suffix", "start"), [("PNG", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml"), ("html", b"<!d")]
)
def test_save_writes_each_format_and_overwrites_nothing(tmp_path, suffix, start):
    picture, path = gallery.four_ends(), tmp_path / f"ends.{suffix}"
    picture.save(path)
    assert path.read_bytes().startswith(start)
    with pytest.raises(FileExistsError, match="overwrite=True"):
        picture.save(path)


def test_showing_a_picture_loads_neither_matplotlib_nor_widgets():
    code = (
        "import sys, beamlib as bl; beam = bl.Beam.uniform(1, bl.Section.circle(0.1), bl.STEEL, 'clamped', 'free');"
        "print(*bl.plot(beam)._repr_mimebundle_(), *{'matplotlib', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["text/plain", "text/html"]
