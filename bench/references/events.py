"""Prints the event times of the benchmark's models that have no closed form. Two methods must agree on each.

python3 bench/references/events.py > bench/references/events.json
"""

import json

from hybrid import Edge, agreed, buck, simulate, van_der_pol


def henon_heiles(location):
    def flow(t, s):
        x, y, px, py = s
        return [px, py, -x - 2 * x * y, -y - x * x + y * y]

    return flow, [Edge(lambda t, s: s[0], -location, -location)]


def robertson(location):
    def flow(t, x):
        a, b, c = x
        return [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b]

    return flow, [Edge(lambda t, x: x[0] - 0.01, -1, "done")] if location == "run" else []


SMOOTH, STIFF = ("DOP853", "RK45"), ("Radau", "LSODA")
# name: locations, first location, start, until, methods, absolute tolerance, which of the jumps are events
MODELS = {
    "van-der-pol": (van_der_pol(1), "high", [2, 0], 1000, SMOOTH, 1e-15, slice(1, None, 2)),
    "henon-heiles": (henon_heiles, 1, [0.1, 0.1, 0.35, 0], 1000, SMOOTH, 1e-15, slice(1, None, 2)),
    "buck": (buck(0.4, 15, 12, 100e-6, 22e-6, 50e-6), "closed", [0, 0, 0], 0.04999, SMOOTH, 1e-15, slice(None)),
    "robertson": (robertson, "run", [1, 0, 0], 1e6, STIFF, 1e-22, slice(None)),
    "van-der-pol-1000": (van_der_pol(1000), "high", [2, 0], 5000, STIFF, 1e-16, slice(1, None, 2)),
}

events = {}
for name, (locations, first, start, until, methods, absolute, kept) in MODELS.items():
    times, _ = agreed(
        name, lambda method: simulate(locations, first, start, until, method, rtol=1e-13, atol=absolute), methods, 1e-10
    )
    events[name] = [float(f"{time:.13g}") for time in times[kept]]
print(json.dumps(events))
