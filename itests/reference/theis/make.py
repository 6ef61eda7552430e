"""Writes the Theis example's synthetic readings, and their posterior by quadrature with SciPy's exponential integral."""
import json
from pathlib import Path

import numpy as np
from scipy.special import exp1, logsumexp
from scipy.stats import norm

HERE = Path(__file__).parent
TIMES = np.array([0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 960])
SD = 0.02


def drawdown(t, s):
    return 0.6 * exp1(40**2 * s / (4 * t * TIMES)) / (4 * np.pi * t)


values = np.round(drawdown(0.3, 2e-4) + SD * np.random.default_rng(1).standard_normal(len(TIMES)), 3)
rows = "".join(f"{t:g},{v:.3f},{SD}\n" for t, v in zip(TIMES, values))
(HERE / "../../../examples/theis/drawdown.csv").write_text("time,value,sd\n" + rows)

axis = np.linspace(-1, 1, 801)
a, b = np.meshgrid(np.log(0.3) + 0.3 * axis, np.log(2e-4) + axis)
log_p = norm.logpdf(values, drawdown(np.exp(a)[..., None], np.exp(b)[..., None]), SD).sum(-1)
log_p += norm.logpdf(a, np.log(0.1), 1.5) + norm.logpdf(b, np.log(1e-4), 2)
weight = np.exp(log_p - logsumexp(log_p))
facts = {"log_evidence": logsumexp(log_p) + np.log(0.3 * (axis[1] - axis[0]) ** 2), "parameters": []}
for name, x in ("transmissivity", np.exp(a)), ("storativity", np.exp(b)):
    mean = (weight * x).sum()
    facts["parameters"].append({"name": name, "mean": mean, "sd": np.sqrt((weight * (x - mean) ** 2).sum())})
(HERE / "posterior.json").write_text(json.dumps(facts, indent=2) + "\n")
