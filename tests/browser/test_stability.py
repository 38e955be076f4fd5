import re

from playwright.sync_api import expect

from engine.design.link import encode_link
from engine.methods.settlement.staged_cases import staged_designs
from tests.browser.harness import enter, open_tab, plot, settle

MAP = "Factor of safety over centres"


def screen_point(page, title, x, y):
    """Where a point of a plot is in the window, once the plot is scrolled into view."""
    return page.evaluate(
        """([title, x, y]) => {
            const model = [...Bokeh.documents[0].all_models].find(m => m.name === title);
            const view = Bokeh.index.find_one(model);
            view.el.scrollIntoView({block: "center"});
            const box = view.el.getBoundingClientRect(), frame = view.frame;
            return [box.left + frame.x_scale.compute(x), box.top + frame.y_scale.compute(y)];
        }""",
        [title, x, y],
    )


def test_a_click_on_the_map_inspects_that_circle(visit):
    page = visit()
    open_tab(page, "Slip circles")
    critical = plot(page, "Slices")["shapes"]["tip"]
    page.mouse.click(*screen_point(page, MAP, 10.5, 11.5))
    expect(page.get_by_text(re.compile(r"with centre \(10\.\d+, 11\.\d+\)"))).to_be_visible()
    settle(page)
    assert plot(page, "Slices")["shapes"]["tip"] != critical

    page.mouse.move(*screen_point(page, "Slices", 9, -1.3))
    expect(page.get_by_text(re.compile(r"Slice \d+ in .*resisting")).first).to_be_visible()

    page.get_by_label("Radius (m)").fill("2,5")
    page.keyboard.press("Enter")
    expect(page.get_by_text("does not cut the ground")).to_be_visible()


def test_stage_and_method_choose_the_circle_that_is_shown(visit):
    page = visit()
    open_tab(page, "Slip circles")
    page.get_by_label("Method", exact=True).select_option(label="Spencer")
    page.get_by_label("Stage", exact=True).select_option(label="At the chosen time")
    expect(page.get_by_text("to see the strength gained by then")).to_be_visible()
    enter(page, "consolidation.time", 100)
    expect(page.get_by_text(re.compile(r"At \d+% consolidation, by Spencer"))).to_be_visible()


def test_each_stage_draws_its_own_mechanism_and_surface(visit):
    page = visit()
    open_tab(page, "Stability")
    depths = {}
    for stage in ("End of construction", "Long term", "End of construction"):
        page.get_by_label("Stage", exact=True).select_option(label=stage)
        expect(page.get_by_text(f"What governs: {stage.lower()}")).to_be_visible()
        settle(page)
        lowest = min(y for line in plot(page, "Slices")["lines"]["y"] for y in line)
        assert depths.setdefault(stage, lowest) == lowest
    assert depths["End of construction"] < -9 < -5 < depths["Long term"] < -0.5
    page.get_by_label("Surface", exact=True).select_option(label="Non-circular")
    expect(page.get_by_text("End of construction, by Spencer")).to_be_visible()


def test_a_lift_is_drawn_at_its_own_height_and_the_stages_follow_the_design(visit):
    page = visit(f"?d={encode_link(staged_designs()['Drains'])}&view=stability")
    page.get_by_label("Stage", exact=True).select_option(label="Lift 1")
    expect(page.get_by_text("What governs: lift 1")).to_be_visible()
    settle(page)
    assert max(y for line in plot(page, "Mechanisms")["lines"]["y"] for y in line) == 2
    enter(page, "stability.seismic_coefficient", 0.05)
    page.get_by_label("Stage", exact=True).select_option(label="Earthquake")
    expect(page.get_by_text("What governs: earthquake")).to_be_visible()
    enter(page, "stability.seismic_coefficient", 0)
    expect(page.get_by_role("option", name="Earthquake", include_hidden=True)).to_have_count(0)
