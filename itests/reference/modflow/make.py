"""Writes the MODFLOW example's synthetic readings, and their posterior by Gauss-Hermite quadrature. Needs mf6 and NumPy.

It shares nothing with Tacit: it edits the model's text, and reads the full head and listing files.
"""
import datetime
import itertools
import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

HERE = Path(__file__).parent
EXAMPLE = HERE / "../../../examples/modflow"
TRUTH = np.log([1.4, 0.85, 1.3])
PRIOR_SD = np.array([0.7, 0.3, 0.5])
WELLS = {"A": (412190, 5311480, 1), "B": (412610, 5310650, 1), "C": (412480, 5311290, 3),
         "D": (412820, 5311950, 3), "E": (413830, 5311420, 1)}
DAYS = [1, 62, 153, 245]
HEAD_SD, FLOW_SD = 0.05, 250


def cell(x, y, layer):
    local = complex(x - 412000, y - 5310000) * np.exp(-1j * np.radians(15))
    return layer - 1, 9 - int(local.imag // 200), int(local.real // 200)


def run(logs):
    """The readings, then the two forecasts."""
    k, rain, sy = np.exp(logs)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(shutil.copytree(EXAMPLE / "model", folder + "/model"))

        def edit(name, pattern, change):
            (work / name).write_text(re.sub(pattern, change, (work / name).read_text(), flags=re.S))

        def scaled(factor):
            return lambda part: re.sub(r"CONSTANT (\S+)", lambda c: f"CONSTANT {float(c[1]) * factor:.17g}", part[0])

        edit("valley.npf", r" K LAYERED.*K33", scaled(k))
        edit("valley.rch", r"RECHARGE.*", scaled(rain))
        edit("valley.sto", r" SY\n.*", scaled(sy))
        edit("valley.nam", "END PACKAGES", "OC6 all.oc\nEND PACKAGES")
        (work / "all.oc").write_text("BEGIN OPTIONS\nHEAD FILEOUT all.hds\nEND OPTIONS\n"
                                     "BEGIN PERIOD 1\nSAVE HEAD ALL\nPRINT BUDGET LAST\nEND PERIOD\n")
        subprocess.run(["mf6"], cwd=work, check=True, capture_output=True)
        records = np.fromfile(work / "all.hds", [("", "V16"), ("time", "f8"), ("", "V28"), ("head", "f8", (10, 12))])
        rates = [float(v) for v in re.findall(r"RIV =\s+\S+\s+RIV =\s+(\S+)", (work / "valley.lst").read_text())]
    times, heads = records["time"][::3], records["head"].reshape(-1, 3, 10, 12)
    river = np.subtract(rates[::2], rates[1::2])

    def head(place, day):
        return np.interp(day, times, heads[(slice(None), *cell(*place))])

    return np.array([head(place, day) for place in WELLS.values() for day in DAYS]
                    + [river[0], head((412150, 5311160, 1), 361), river[1]])


sd = np.array([HEAD_SD] * (len(WELLS) * len(DAYS)) + [FLOW_SD])
values = run(TRUTH)[:-2] + sd * np.random.default_rng(1).standard_normal(len(sd))
values = np.append(values[:-1].round(2), values[-1].round(-1))
date = lambda day: datetime.date(2024, 3, 31) + datetime.timedelta(day)
rows = [f"{name}{n + 1},{x},{y},{layer},,{date(day)}" for name, (x, y, layer) in WELLS.items() for n, day in enumerate(DAYS)]
rows.append(f"baseflow,,,,river,{date(1)}")
(EXAMPLE / "readings.csv").write_text("name,x,y,layer,package,time,value,sd\n"
                                      + "".join(f"{row},{v:g},{s:g}\n" for row, v, s in zip(rows, values, sd)))


def residuals(logs, outputs):
    return np.append((outputs[:-2] - values) / sd, logs / PRIOR_SD)


# Gauss-Newton only centres and scales the nodes.
mode = TRUTH
for _ in range(4):
    r = residuals(mode, run(mode))
    jacobian = np.array([(residuals(mode + h, run(mode + h)) - r) / 1e-4 for h in 1e-4 * np.eye(3)]).T
    mode = mode - np.linalg.lstsq(jacobian, r, rcond=None)[0]
root = np.linalg.cholesky(np.linalg.inv(jacobian.T @ jacobian))


def posterior(order):
    weights, samples = [], []
    for nodes in itertools.product(zip(*np.polynomial.hermite_e.hermegauss(order)), repeat=3):
        z, w = np.array(nodes).T
        logs = mode + root @ z
        outputs = run(logs)
        weights.append(w.prod() * np.exp((z @ z - (residuals(logs, outputs) ** 2).sum()) / 2))
        samples.append(np.append(np.exp(logs), outputs[-2:]))
    mean = np.average(samples, 0, weights)
    return mean, np.sqrt(np.average((samples - mean) ** 2, 0, weights))


(mean, spread), (rough_mean, rough_spread) = posterior(9), posterior(7)
facts = [{"name": n, "mean": m, "sd": s} for n, m, s in zip(["k", "rain", "sy", "spring", "summer_river"], mean, spread)]
change = np.abs([(mean - rough_mean) / spread, rough_spread / spread - 1]).max()
(HERE / "posterior.json").write_text(json.dumps(
    {"parameters": facts[:3], "forecasts": facts[3:], "change_from_7_to_9_nodes_in_sds": change}, indent=2) + "\n")
