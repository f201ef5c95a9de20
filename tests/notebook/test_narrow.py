import pytest
from matplotlib.figure import Figure

from wellbook_lib.notebook import _narrow, draw, new_figure


@pytest.fixture
def two_panels():
    figure, (left, right) = new_figure(2, sharey=True)
    left.plot([0, 1], [0, 1], label="rising")
    left.set(xlabel="Rate", ylabel="Pressure")
    left.legend()
    right.text(0.5, 0.5, "small", fontsize=6)
    return figure


def test_panels_are_stacked_with_their_shared_label_and_the_legend_is_clear_of_them(two_panels):
    figure = _narrow.narrow(two_panels)
    figure.draw_without_rendering()
    upper, lower = figure.axes
    assert upper.get_legend().get_window_extent().y0 >= upper.bbox.y1 - 1
    assert upper.get_legend().get_window_extent().y1 <= figure.bbox.y1
    assert lower.bbox.y1 < upper.bbox.y0
    assert lower.get_ylabel() == "Pressure"
    assert lower.get_yticklabels()
    assert lower.texts[0].get_fontsize() == 10


def test_the_authors_figure_is_left_as_it_was(two_panels):
    assert _narrow.source(two_panels).startswith("<source")
    left, right = two_panels.axes
    assert two_panels.get_figwidth() == 6.4
    assert left.get_subplotspec().get_geometry() == (1, 2, 0, 0)
    assert right.texts[0].get_fontsize() == 6


def test_a_drawing_keeps_its_shape():
    figure, _ = draw.canvas(4)
    width, height = _narrow.narrow(figure).get_size_inches()
    assert width < figure.get_figwidth()
    assert height / width == pytest.approx(0.4)


def test_a_plot_with_a_colour_bar_or_a_second_axis_can_be_narrowed():
    figure, axes = new_figure()
    figure.colorbar(axes.scatter([0, 1], [0, 1], c=[0, 1]))
    axes.twinx().plot([0, 1])
    axes.secondary_xaxis("top", functions=(lambda x: 2 * x, lambda x: x / 2))
    assert _narrow.source(figure).startswith("<source")


def test_a_figure_placed_by_hand_has_no_narrow_form():
    assert _narrow.source(Figure()) == ""
