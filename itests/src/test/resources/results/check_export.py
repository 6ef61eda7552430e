"""check_export.py CHECK RUN... opens exports with the readers that users have, and holds them against summary.json."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal


def summary(run):
    return json.loads((run / "summary.json").read_text("utf-8"))


def column(entries, key):
    return np.array([entry[key] for entry in entries], dtype=float)


def check_csv(run):
    def rows(name):
        with open(run / "export" / name, encoding="utf-8", newline="") as file:
            table = list(csv.reader(file))
        assert not any(cell.startswith(("=", "+", "@")) for row in table for cell in row), name
        return table

    known = summary(run)
    quantities = known["parameters"] + known["forecasts"] + ([known["noise"]] if known["noise"] else [])
    header, *body = rows("draws.csv")
    assert len(set(header)) == len(header) == 5 + len(quantities)
    draws = np.array([[float(cell or "nan") for cell in row] for row in body])
    assert len(draws) == known["samples"]
    weights = np.exp(draws[:, 2] - draws[:, 2].max()) * np.sign(draws[:, 3])
    assert_allclose(draws[:, 3], weights / weights.sum(), atol=1e-12)
    assert_allclose(draws[:, 3] @ draws[:, 5:], column(quantities, "mean"), atol=1e-9)
    for name, key, field in ("parameters.csv", "parameters", "sd"), ("fit.csv", "fit", "at_map"):
        header, *body = rows(name)
        body = body[: len(known[key])]
        assert [row[0].lstrip("'") for row in body] == [entry["name"] for entry in known[key]]
        assert_array_equal([float(row[header.index(field)] or "nan") for row in body], column(known[key], field))


def check_zarr(run):
    import xarray
    import zarr

    store = str(run / "export/inference.zarr")
    groups = {name: xarray.open_zarr(store, group=name, consolidated=True) for name, _ in zarr.open(store, "r").groups()}
    known = summary(run)

    def parameters(data):
        if "theta" in data:
            assert data.theta.dims == ("chain", "draw", "mode")
            return data.theta.values
        named = {variable.attrs.get("long_name"): variable.values for variable in data.data_vars.values()}
        return np.stack([named[entry["name"]] for entry in known["parameters"]], axis=-1)

    posterior = parameters(groups["posterior"])
    means = column(known["parameters"], "mean")
    assert groups["posterior"].attrs["title"] == known["title"]
    assert groups["sample_stats"].lp.shape == posterior.shape[:2]
    assert list(groups["observed_data"]["name"].values) == [entry["name"] for entry in known["fit"]]
    assert_array_equal(groups["observed_data"]["value"], column(known["fit"], "observed"))
    if known["forecasts"]:
        assert list(groups["predictions"].forecast_name.values) == [entry["name"] for entry in known["forecasts"]]
    if known["kind"].lower() in ("chains", "approximate"):
        assert "weighted_draws" not in groups
        assert_allclose(posterior.mean(axis=(0, 1)), means, atol=1e-9)
        table = np.genfromtxt(run / "export/draws.csv", delimiter=",", skip_header=1)
        if known["kind"].lower() == "chains":
            assert_array_equal(posterior[1, :, 0], table[table[:, 1] == 1, 5])
        return
    weights = groups["weighted_draws"].weight.values[0]
    weighted = parameters(groups["weighted_draws"])[0]
    assert_allclose(weights @ weighted, means, atol=1e-9)
    if weights.min() >= 0 and known["kind"].lower() != "corrected":
        # Systematic resampling copies a draw as often as its weight asks, to within one.
        for value in np.unique(weighted[:, 0]):
            copies = np.sum(posterior[0, :, 0] == value)
            same = weighted[:, 0] == value
            assert abs(copies - len(weights) * weights[same].sum()) <= same.sum()


def check_labels(run):
    """The units and dates of wells.toml."""
    import xarray

    store = str(run / "export/inference.zarr")
    forecast = xarray.open_zarr(store, group="predictions").forecast
    assert list(forecast.coords["unit"].values) == ["m", "m"]
    assert_array_equal(forecast.coords["date"], np.array(["2024-04-01", "2024-05-01T12:00"], dtype="datetime64[ns]"))
    for group in "observed_data", "posterior_predictive":
        value = xarray.open_zarr(store, group=group)["value"]
        assert list(value.coords["unit"].values) == 3 * ["m", "m", "<b>l/s"]
        assert_array_equal(value.coords["date"], np.repeat(np.arange("2024-01", "2024-04", dtype="datetime64[M]"), 3))


def check_chance(run):
    """Under laplace the field is normal at each node, so its mean and sd give the chance."""
    from scipy.stats import norm

    _, _, maps = site_nodes(run)
    exact = norm.sf(-7.05, maps["mean"], maps["sd"])
    assert np.nanmax(exact) - np.nanmin(exact) > 0.3
    assert_allclose(maps["chance_above"], exact, rtol=0, atol=4 * 0.5 / np.sqrt(summary(run)["samples"]))


def site_nodes(run):
    """The nodes of site.toml from the VTK file, where its outline cuts off the north-west corner."""
    import meshio

    mesh = meshio.read(run / "export/field.vtk")
    return mesh.points[:, 0], mesh.points[:, 1], {name: data.ravel() for name, data in mesh.point_data.items()}


def check_vtk(run):
    x, y, maps = site_nodes(run)
    assert_allclose([x.min(), x.max(), y.min(), y.max()], [500000, 501200, 4200000, 4200500], rtol=0, atol=1e-6)
    assert len(x) == 13 * 11 and {"mean", "sd", "map", "prior_mean", "draw_1"} <= set(maps)
    blank = np.isnan(maps["mean"])
    assert blank[(x == 500000) & (y == 4200500)].all() and not blank[(x > 500450) | (y < 4200200)].any()
    assert_allclose(maps["prior_mean"][~blank], -7)
    assert (maps["sd"][~blank] > 0).all() and np.ptp(maps["mean"][~blank]) > 0


def check_asc(run):
    x, y, maps = site_nodes(run)
    for name in "mean", "sd":
        grid = run / f"export/field_{name}.asc"
        transform = json.loads(subprocess.check_output(["gdalinfo", "-json", grid]))["geoTransform"]
        assert transform[1] == -transform[5] == 50
        places = "".join(f"{a} {b}\n" for a, b in zip(x, y))
        read = subprocess.check_output(["gdallocationinfo", "-valonly", "-geoloc", grid], input=places, text=True)
        assert_allclose(np.array(read.split(), dtype=float), np.nan_to_num(maps[name], nan=-9999), rtol=1e-6)


for folder in sys.argv[2:]:
    print(folder, flush=True)
    globals()["check_" + sys.argv[1]](Path(folder))
