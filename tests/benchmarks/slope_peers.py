"""The searches of pyslope and xslope, timed. It runs in their environment, without Springline.

It reads section files as JSON on standard input, each with the `start` that xslope needs.
"""

import contextlib
import io
import json
import sys
import tempfile
import time
from pathlib import Path

SLICES = 50


def cpu_time(job, repeats):
    """The least processor time of several runs, and the job's result."""
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        result = job()
        seconds.append(time.process_time() - start)
    return min(seconds), result


def pyslope_search():
    import pyslope

    slope = pyslope.Slope(height=10, angle=None, length=20)
    slope.set_materials(pyslope.Material(20, 19.6, 3, 15))
    slope.update_analysis_options(
        slices=SLICES, iterations=10_000, tolerance=1e-4, max_iterations=50
    )
    return cpu_time(slope.analyse_slope, 3)[0], slope.get_min_FOS()


def xslope_model(inputs):
    """By its documented route: a workbook is written and loaded."""
    from xslope import fileio

    usual = {"unit_system": "si", "gamma_water": 9.81}
    usual |= dict.fromkeys(("tcrack_depth", "tcrack_water", "k_seismic"), 0.0)
    with tempfile.TemporaryDirectory() as folder:
        workbook, template = str(Path(folder) / "slope.xlsx"), fileio.default_template_path()
        fileio.save_slope_data_to_xlsx(usual | inputs, workbook, template=template)
        return fileio.load_slope_data(workbook)


def xslope_circles():
    from xslope import search

    model = xslope_model(
        {
            "profile_lines": [{"mat_id": 0, "coords": [(0, 25), (30, 25), (50, 35), (90, 35)]}],
            "max_depth": 20,
            "materials": [xslope_soil("a", {"gamma": 20, "c": 3, "phi": 19.6}, wet=False)],
            "circles": [{"Xo": 40, "Yo": 45, "Depth": 22.64}],
        }
    )
    seconds, found = cpu_time(
        lambda: search.circular_search(model, "spencer", num_slices=SLICES), 1
    )
    return seconds, float(found[0][0]["FS"])


def xslope_soil(name, soil, wet):
    strength = {"c": soil.get("su_top") or soil.get("c") or 0, "phi": soil.get("phi") or 0}
    water = "piezo" if wet else "none"
    return {"name": name, "option": "mc", "gamma": soil["gamma"], **strength, "u": water}


def xslope_polylines(file):
    """With its default settings."""
    import shapely
    from xslope import search

    names, water = list(file["materials"]), file.get("piezometric_line") or []
    model = xslope_model(
        {
            "materials": [xslope_soil(*each, bool(water)) for each in file["materials"].items()],
            "polygons": [
                {"mat_id": names.index(z["material"]), "polygon": shapely.Polygon(z["polygon"])}
                for z in file["zones"]
            ],
            "piezo_line": water,
            "non_circ": [{"X": x, "Y": y, "Movement": "Free"} for x, y in file["start"]],
        }
    )
    seconds, found = cpu_time(
        lambda: search.noncircular_search(model, "spencer", diagnostic=False), 1
    )
    best = found[0][0]
    return seconds, float(best["FS"]), [[float(x), float(y)] for x, y in best["points"]]


if __name__ == "__main__":
    files = json.load(sys.stdin)
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        times = {"bishop": ("pyslope", *pyslope_search()), "spencer": ("xslope", *xslope_circles())}
        times |= {name: xslope_polylines(file) for name, file in files.items()}
    print(json.dumps(times))
