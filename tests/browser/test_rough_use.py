"""What happens to a panel in front of a class."""

import subprocess
import sys
import sysconfig

import pytest

from tests import lessons
from tests.browser.lab import (
    control,
    frame,
    handle,
    is_whole,
    jupyterlab,
    matches_its_controls,
    press,
    probe,
    wait_for_new_frame,
)

SHORT, WAVES = "01_short_line", "04_wave_propagation"
TWO_PANELS = ("power_on_its_way", "drops_on_a_short_line")
EDITED = """import txline_helpers as tx
@tx.panel(n=tx.Slider("Length", 0, 2, start=1))
def edited(n):
    return tx.Phasors("A phasor", [tx.Arrow("V", 1 / n + 1j)]), tx.Readout({"1/n": f"{1 / n}"})"""
BUSY_DRAWING = """import io, time
from matplotlib.figure import Figure
start = time.time()
while time.time() - start < 4:
    figure = Figure()
    figure.subplots().semilogy([1, 100], label=r"$\\sqrt{x}$")
    figure.savefig(io.BytesIO())"""


def code_of(name, *panels):
    """A lesson's set-up, and the cells of these panels."""
    code = lessons.code_for_panels(name)
    set_up = [source for source in code if source.startswith("# Set-up")]
    return [*set_up, *(source for source in code if any(f"def {panel}(" in source for panel in panels))]


def lab_with(requirement, scratch, browser):
    """JupyterLab in an environment that has ``requirement``, and takes all else from this one."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", scratch / "venv"], check=True)
    places = sysconfig.get_paths("venv", {"base": scratch / "venv", "platbase": scratch / "venv"})
    python = f"{places['scripts']}/python"
    with open(f"{places['purelib']}/outer.pth", "w", encoding="utf-8") as file:
        file.write(f"import site; site.addsitedir({sysconfig.get_path('purelib')!r})\n")
    install = [
        python,
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--ignore-installed",
        "--retries=1",
        *requirement,
    ]
    if subprocess.run(install).returncode:
        pytest.skip(f"pip could not fetch {requirement}")
    homes = {"JUPYTERLAB_DIR": f"{sys.prefix}/share/jupyter/lab"}
    return jupyterlab(scratch, browser, python, homes | {"JUPYTER_PATH": f"{scratch}/venv/share/jupyter"})


@pytest.fixture(params=[6, 7])
def lab_and_ipykernel(request, lab, browser, tmp_path):
    if request.param == 6:
        yield lab, "6."
    else:
        with lab_with(
            ["ipykernel>=7,<8", "nest-asyncio2", "jupyterlab_widgets>=3", "anywidget"], tmp_path, browser
        ) as other:
            yield other, "7."


def test_dragging_during_run_all(lab_and_ipykernel):
    lab, version = lab_and_ipykernel
    code = code_of(SHORT, *TWO_PANELS)
    code.insert(-1, BUSY_DRAWING)
    with lab.open(["import ipykernel; print(ipykernel.__version__)", *code]) as notebook:
        notebook.page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
        first = notebook.panels.first
        handle(first, "Length").wait_for()
        assert notebook.page.locator(".jp-InputPrompt", has_text="*").count()
        probe("drag", handle(first, "Length"), first, 6000)
        notebook.page.locator(".jp-InputPrompt", has_text="*").last.wait_for(state="detached")
        notebook.wait_for_widgets()
        assert notebook.page.locator(".jp-OutputArea-output").first.inner_text().startswith(version)
        for shown, name in zip(notebook.panels.all(), TWO_PANELS, strict=True):
            assert matches_its_controls(shown, lessons.named(SHORT, name))
        assert not notebook.errors()


def test_ipywidgets_7(browser, tmp_path):
    older = ["ipywidgets==7.7.*", "jupyterlab_widgets<2", "ipython_genutils", "anywidget"]
    with lab_with(older, tmp_path, browser) as lab:
        code = [*code_of(SHORT, *TWO_PANELS), 'tx.exercise("tutorial_4")']
        with lab.open(["import ipywidgets; print(ipywidgets.__version__)", *code]) as notebook:
            notebook.run_all()
            assert notebook.page.locator(".jp-OutputArea-output").first.inner_text().startswith("7.7")
            for shown, name in zip(notebook.panels.all(), TWO_PANELS, strict=True):
                press(shown, "Length", "ArrowLeft")
                assert matches_its_controls(shown, lessons.named(SHORT, name))
            assert notebook.page.locator(".tx-task").count() and not notebook.errors()


def test_two_panels_in_turn_then_a_kernel_restart(lab):
    panels = [lessons.named(SHORT, name) for name in TWO_PANELS]
    with lab.open(code_of(SHORT, *TWO_PANELS)) as notebook:
        notebook.run_all()
        first, second = notebook.panels.all()[:2]
        for mover, other in ((first, second), (second, first)) * 2:
            untouched = frame(other)
            drag = probe("drag", handle(mover, "Load"), mover, 1000)
            assert (
                drag["per_second"] > 0
                and frame(other) == untouched
                and matches_its_controls(mover, panels[mover is second])
            )
        assert matches_its_controls(first, panels[0]) and matches_its_controls(second, panels[1])

        notebook.restart()
        handle(first, "Load").press("End")  # a slider whose kernel has gone
        notebook.run_all()
        press(first, "Length", "Home")
        assert matches_its_controls(first, panels[0]) and not notebook.errors()


def test_pause_then_running_the_cell_again_while_it_plays(lab):
    panel = lessons.named(WAVES, "two_waves")
    count = "import ipywidgets; print(len(ipywidgets.widgets.widget._instances))"
    with lab.open([*code_of(WAVES, "two_waves"), count]) as notebook:
        notebook.run_all()
        shown, counted = notebook.panels.first, notebook.page.locator(".jp-OutputArea-output").last
        play, widgets_at_first = shown.locator(".txline-play"), counted.inner_text()
        paused = probe("play", play, shown, 3000)
        assert paused["per_second"] > 0 and paused["late_frames"] <= 1 and matches_its_controls(shown, panel)

        before = frame(shown)
        play.click()
        wait_for_new_frame(shown, before)
        notebook.run_all()
        notebook.wait_until_idle()
        time = panel.controls["wt"]
        assert control(shown, time.label).locator(".txline-value").inner_text() == time.texts[time.start]
        assert notebook.panels.count() == 1 and counted.inner_text() == widgets_at_first
        assert probe("play", play, shown, 1500)["per_second"] > 0
        assert matches_its_controls(shown, panel) and not notebook.errors()


def test_an_error_in_an_edited_panel_shows_in_a_line_and_goes_away(lab):
    with lab.open([EDITED]) as notebook:
        notebook.run_all()
        shown = notebook.panels.first
        height = shown.bounding_box()["height"]
        press(shown, "Length", "Home")
        message = "This panel's code failed at line 4 of its cell. ZeroDivisionError: division by zero"
        assert notebook.errors() == [message] and shown.bounding_box()["height"] == pytest.approx(
            height, abs=1
        )
        press(shown, "Length", "End")
        assert not notebook.errors() and shown.locator("dd").inner_text() == "0.5"


CUT_OFF = """panel => [panel, ...panel.querySelectorAll('label, .txline-value, button, dt, dd, th, td, p, svg')]
    .filter(part => part.scrollWidth > part.clientWidth + 1
        || part.getBoundingClientRect().right > panel.closest('.jp-OutputArea').getBoundingClientRect().right + 1)
    .map(part => part.outerHTML.slice(0, 150))"""
LEAST_CONTRAST = """panel => {
    const channels = colour => colour.match(/[\\d.]+/g).map(Number)
    const light = ([r, g, b]) => 0.05 + (0.2126 * r ** 2.2 + 0.7152 * g ** 2.2 + 0.0722 * b ** 2.2) / 255 ** 2.2
    const behind = part => {
        const colour = channels(getComputedStyle(part).backgroundColor)
        return colour[3] === 0 ? behind(part.parentElement) : colour
    }
    const texts = panel.querySelectorAll('label, .txline-value, select, button, dt, dd, td, p, text')
    return Math.min(...[...texts].map(part => {
        const style = getComputedStyle(part)
        return light(behind(part)) / light(channels(part.tagName === 'text' ? style.fill : style.color))
    }))
}"""


def test_a_dark_theme_in_a_narrow_window(lab):
    with lab.open(lessons.code_for_panels(WAVES), width=1024, height=768) as notebook:
        notebook.set_theme("JupyterLab Dark")
        try:
            notebook.run_all()
            for shown in notebook.panels.all():
                assert shown.evaluate(CUT_OFF) == [] and is_whole(shown)
                assert shown.evaluate(LEAST_CONTRAST) > 4.5
        finally:
            notebook.set_theme("JupyterLab Light")


def test_the_keyboard_alone(lab):
    panel = lessons.run(SHORT)[1][0]
    with lab.open(code_of(SHORT, TWO_PANELS[0])) as notebook:
        notebook.run_all()
        shown, keys = notebook.panels.first, notebook.page.keyboard
        start = frame(shown).partition("</svg>")[2]

        def tab_to(target):
            for _ in range(40):
                if target.evaluate("part => part === document.activeElement"):
                    return
                keys.press("Tab")
            pytest.fail("Tab never reached it")

        for target in shown.locator("select, input").all():
            tab_to(target)
            before = frame(shown)
            back, on = (
                ("Up", "Down") if target.evaluate("part => part.tagName") == "SELECT" else ("Left", "Right")
            )
            keys.press(f"Arrow{on if target.input_value() == '0' else back}")
            wait_for_new_frame(shown, before)
        assert matches_its_controls(shown, panel)
        tab_to(shown.get_by_role("button", name="Reset"))
        before = frame(shown)
        keys.press("Space")
        wait_for_new_frame(shown, before)
        assert frame(shown).partition("</svg>")[2] == start


def test_saving_the_present_picture(lab):
    with lab.open(code_of(SHORT, TWO_PANELS[0])) as notebook:
        notebook.run_all()
        notebook.panels.first.get_by_role("button", name="Save picture").click()
        for kind, opening in (("PNG", b"\x89PNG"), ("SVG", b"<svg")):
            with notebook.page.expect_download() as download:
                notebook.panels.first.get_by_role("link", name=kind).click()
            assert download.value.path().read_bytes().startswith(opening)
