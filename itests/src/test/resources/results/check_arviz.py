"""Uses two runs' exports as an ArviZ user would. The first is of nuts. Usage: check_arviz.py RUN RUN"""

import json
import sys
from pathlib import Path

import arviz
import matplotlib
import numpy as np
import xarray
from numpy.testing import assert_allclose

matplotlib.use("agg")
runs = {name: xarray.open_datatree(Path(name, "export/inference.zarr"), engine="zarr").load() for name in sys.argv[1:]}

for name, data in runs.items():
    known = json.loads(Path(name, "summary.json").read_text())
    table = arviz.summary(data, var_names=["theta"], round_to="none")
    assert len(table) == len(known["parameters"])
    assert list(data.log_likelihood["value"]["name"].values) == [entry["name"] for entry in known["fit"]]
    assert data.prior.theta.dims == data.posterior.theta.dims

    ours = known["leave_one_out"]
    theirs = arviz.loo(data, pointwise=True, reff=1.0)
    elpd = np.array([reading["elpd"] for reading in ours["readings"]])
    weights = np.exp(theirs.log_weights - theirs.log_weights.max(["chain", "draw"]))
    # The log of a mean of weights has the variance of their normalised squares.
    error = np.sqrt((weights**2).sum(["chain", "draw"]).values) / weights.sum(["chain", "draw"]).values
    # ArviZ has a resample of weighted draws. It has the same chains, and only rounds the tail's length the other way.
    same = known["kind"].lower() == "chains"
    assert np.all(np.abs(theirs.elpd_i.values - elpd) < (0.25 if same else 4) * error)
    if same:
        assert_allclose(theirs.pareto_k.values, [reading["pareto_k"] for reading in ours["readings"]], atol=0.05)
        assert_allclose([theirs.se, theirs.p], [ours["se"], ours["effective_parameters"]], atol=0.25 * error.sum())

chains = runs[sys.argv[1]]
assert np.all(np.isfinite(arviz.bfmi(chains)["energy"].values))
assert chains.sample_stats.diverging.dtype == bool
errors = (chains.posterior_predictive["value"] - chains.posterior_fitted["fitted"]) / chains.observed_data["sd"]
errors /= chains.posterior.noise_factor
assert abs(errors.std() - 1) < 4 / np.sqrt(2 * errors.size)
assert sorted(arviz.compare(runs).index) == sorted(runs)
arviz.plot_ppc_dist(chains, backend="matplotlib").savefig("ppc.png")
