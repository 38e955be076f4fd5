import pytest
import typst

from tests.typesetting import layout_faults, report_faults, variants

VARIANTS = variants()
PAGE = '#set page(margin: (x: 17mm, top: 17mm, bottom: 19mm), footer: "Footer")\n'


@pytest.mark.parametrize("name", VARIANTS)
def test_no_text_overlaps_or_leaves_the_margins(name):
    assert report_faults(*VARIANTS[name]) == []


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("#table(columns: (2pt, 1fr), [Overturning], [pass])", "overlap"),
        ("#table(columns: (1fr, 2pt), [Check], [Basis])", "leave the margins"),
        ("#block(breakable: false, v(99%) + [One] + v(1em) + [Two])", "leave the margins"),
    ],
)
def test_a_squeezed_column_and_an_overfull_page_are_seen(source, fault):
    [found] = layout_faults(typst.compile((PAGE + source).encode()))
    assert fault in found
