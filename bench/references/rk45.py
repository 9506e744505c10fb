"""Prints the steps of SciPy's RK45, which the tests of `rk45` follow.

python3 bench/references/rk45.py > src/engine/methods/rk45.scipy.json
"""

import json
from math import cos, pi, sin

import scipy
from scipy.integrate import solve_ivp

SYSTEMS = {
    "wheel": (lambda t, x: [0.1], [pi / 2]),
    "robot": (lambda t, x: [5 * sin(x[2]), 5 * cos(x[2]), 0.9], [0, 0, 0]),
    "vanDerPol": (lambda t, x: [x[1], 5 * (1 - x[0] ** 2) * x[1] - x[0]], [2, 0]),
    "forced": (lambda t, x: [-x[0] + sin(3 * t)], [0]),
}
CASES = [
    ("wheel", 50, 1e-2, None),
    ("robot", 7, 1e-2, None),
    ("robot", 7, 1e-6, None),
    ("robot", 7, 1e-2, 0.4),
    ("vanDerPol", 8, 1e-4, None),
    ("forced", 3, 1e-7, None),
]

cases = []
for system, until, tolerance, max_step in CASES:
    flow, start = SYSTEMS[system]
    run = solve_ivp(
        flow, (0, until), start, "RK45", dense_output=True, rtol=tolerance, atol=tolerance, max_step=max_step or float("inf")
    )
    cases.append(
        {
            "system": system,
            "start": start,
            "tolerance": tolerance,
            "maxStep": max_step,
            "evaluations": run.nfev,
            "ends": list(run.t[1:]),
            "firstAtThirds": [run.sol(a + (b - a) / 3)[0] for a, b in zip(run.t, run.t[1:])],
        }
    )
print(json.dumps({"scipy": scipy.__version__, "cases": cases}))
