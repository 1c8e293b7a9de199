"""Measure the panels in JupyterLab in Chromium: ``python -m benchmarks.run [moves] [run-all] [memory] [sweep]``.

docs/performance.md gives the method and the present figures.
"""

import sys
import tempfile
import time
from statistics import median
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

import txline_helpers as tx
from tests import lessons
from tests.browser import lab as driver

LESSONS = lessons.NAMES[1:6]
FLOOR = """import ipywidgets as widgets
slider, text = widgets.SelectionSlider(options=range(20), value=10), widgets.HTML()
slider.observe(lambda change: setattr(text, "value", f"<b>{change.new}</b>"), "value")
widgets.VBox([slider, text])"""
USUAL = """import sys; sys.path.insert(0, {root!r})
from benchmarks.usual_way import interact
from tests import lessons
panels = lessons.run({lesson!r})[1]"""
ONE_PLOT = "import matplotlib.pyplot as plt\nplt.plot([0, 1], [0, 1]);"


def latency(handle: Any, target: Any, selector: str, count: int) -> float:
    """The median milliseconds from a move to its picture, after two moves to warm up."""
    return float(median(driver.probe("moves", handle, target, selector, count + 2, 40)[2:]))


def yardsticks(lab: Any, lesson: str, count: int) -> tuple[float, list[tuple[float, int]]]:
    """The floor, and the milliseconds and bytes of each of a lesson's panels under ``interact``."""
    cells = [FLOOR, USUAL.format(root=str(lessons.ROOT), lesson=lesson)]
    with lab.open(cells + [f"interact(panels[{index}])" for index in range(count)]) as notebook:
        notebook.run_all()
        box = notebook.page.locator(".widget-vbox").first
        floor = latency(box.locator(".noUi-handle"), box, "b", 30)
        usual = []
        for box in notebook.page.locator(".widget-interact").all():
            ms = latency(box.locator(".noUi-handle"), box, "img", 8)
            usual.append((ms, len(box.locator("img").get_attribute("src"))))
    return floor, usual


def moves(lab: Any) -> None:
    print(
        "| panel | ms | `interact` ms | times faster | times the floor | kB a frame | `interact` kB "
        "| drag, frames/s | after release, frames' time | final picture right |\n" + "|---" * 10 + "|"
    )
    faster, over_floor, floors, animations = [], [], [], []
    for lesson in LESSONS:
        panels = lessons.run(lesson)[1]
        floor, usual = yardsticks(lab, lesson, len(panels))
        floors.append(floor)
        with lab.open(lessons.NOTEBOOKS / f"{lesson}.ipynb") as notebook:
            notebook.run_all()
            for panel, shown, (usual_ms, usual_bytes) in zip(
                panels, notebook.panels.all(), usual, strict=True
            ):
                handle = driver.handle(shown, "Length")
                ms = latency(handle, shown, ".txline-overlay svg", 30)
                size = len(driver.frame(shown).encode())
                drag = driver.probe("drag", handle, shown, 2000)
                faster.append(usual_ms / ms)
                over_floor.append(ms / floor)
                print(
                    f"| {lesson[:2]} {panel.name} | {ms:.0f} | {usual_ms:.0f} "
                    f"| {faster[-1]:.1f} | {over_floor[-1]:.1f} "
                    f"| {size / 1000:.0f} | {usual_bytes / 1000:.0f} | {drag['per_second']:.0f} "
                    f"| {drag['late_ms'] / ms:.1f} | {_yes(driver.matches_its_controls(shown, panel))} |",
                    flush=True,
                )
                if shown.locator(".txline-play").count():
                    play = driver.probe("play", shown.locator(".txline-play button").first, shown, 6000)
                    animations.append(
                        f"Animation of {panel.name}: {play['per_second']:.1f} frames/s; "
                        f"still {play['late_ms'] / ms:.1f} frames' time after Pause; "
                        f"final picture right: {_yes(driver.matches_its_controls(shown, panel))}."
                    )
    print(
        f"\nFloor: {median(floors):.0f} ms. Median panel: {median(faster):.1f} times faster than interact "
        f"(the least is {min(faster):.1f}), and {median(over_floor):.1f} times the floor.",
        *animations,
        sep="\n",
    )


def run_all(lab: Any) -> None:
    def seconds(source: Any) -> float:
        with lab.open(source) as notebook:
            time.sleep(2)  # let the page finish typesetting, as it would while a reader reached for the menu
            start = time.perf_counter()
            notebook.run_all()
            return time.perf_counter() - start

    sources = {"one plot": [ONE_PLOT]} | {name: lessons.NOTEBOOKS / f"{name}.ipynb" for name in LESSONS}
    rounds = [{name: seconds(source) for name, source in sources.items()} for _ in range(3)]
    taken = {name: median(each[name] for each in rounds) for name in sources}
    print("| Run All | s | times one plot |\n|---|---|---|")
    for name, value in taken.items():
        print(f"| {name} | {value:.2f} | {value / taken['one plot']:.1f} |")


def memory(lab: Any) -> None:
    cells = [cell["source"] for cell in lessons.cells(LESSONS[0]) if cell["cell_type"] == "code"]
    last = next(index for index, source in enumerate(cells) if "def regulation_against" in source)
    with lab.open(["import os; print(os.getpid())", *cells[: last + 1]]) as notebook:
        notebook.run_all()
        kernel = psutil.Process(int(notebook.page.locator(".jp-OutputArea-output").first.inner_text()))
        shown, sizes = notebook.panels.last, []
        for count, reruns in ((200, 0), (1800, 25)):
            driver.probe("moves", driver.handle(shown, "Length"), shown, ".txline-overlay svg", count, 0)
            for _ in range(reruns):
                notebook.command("notebook:run-cell")
                notebook.wait_for_widgets()
            sizes.append(kernel.memory_info().rss / 1e6)
    print(
        f"Kernel memory: {sizes[0]:.0f} MB after 200 moves, and {sizes[1]:.0f} MB after 2,000 moves and "
        f"25 re-runs ({100 * (sizes[1] / sizes[0] - 1):+.1f} %)."
    )


def sweep() -> None:
    z, y = 0.05 + 0.488j, 3.371e-6j

    def ours(km: Any) -> Any:
        point = tx.from_receiving_end(tx.Line(z, y, km).abcd("exact"), 230, 100 + 30j)
        return point.vs_kv, point.is_a

    def plain(km: Any) -> Any:
        angle, zc, vr = np.sqrt(z * y) * km, np.sqrt(z / y), 230 / np.sqrt(3)
        cosh, sinh, ir = np.cosh(angle), np.sinh(angle), (100 - 30j) / 3 / vr
        return abs(cosh * vr + zc * ir * sinh) * np.sqrt(3), abs(vr / zc * sinh + cosh * ir) * 1000

    print("| points | ms | plain numpy ms | ratio | ns a point |\n" + "|---" * 5 + "|")
    for size in (100_000, 1_000_000, 4_000_000):
        km = np.linspace(1, 1000, size)
        np.testing.assert_allclose(ours(km), plain(km))
        best = {ours: np.inf, plain: np.inf}
        for way in (ours, plain) * 7:
            start = time.perf_counter()
            way(km)
            best[way] = min(best[way], 1000 * (time.perf_counter() - start))
        print(
            f"| {size:,} | {best[ours]:.0f} | {best[plain]:.0f} "
            f"| {best[ours] / best[plain]:.2f} | {1e6 * best[ours] / size:.0f} |"
        )


def _yes(true: bool) -> str:
    return "yes" if true else "NO"


def main(parts: list[str]) -> None:
    in_browser = {"moves": moves, "run-all": run_all, "memory": memory}
    if set(parts) - {*in_browser, "sweep"} or not driver.find_chromium():
        sys.exit(f"{__doc__}It needs Chromium on PATH, or its path in TXLINE_CHROMIUM.")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(
            executable_path=driver.find_chromium(), args=driver.BROWSER_FLAGS
        )
        with driver.jupyterlab(scratch, browser) as lab:
            for part in parts or [*in_browser, "sweep"]:
                sweep() if part == "sweep" else in_browser[part](lab)
                print(flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
