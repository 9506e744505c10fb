"""Prints SciPy's answers for the examples that have no closed form.

python3 bench/references/examples.py > src/studio/gallery/examples.scipy.json
"""

import json
from math import exp, pi, sin

import scipy
from hybrid import Edge, agreed, buck, simulate, van_der_pol


def pendulum(length):
    return lambda t, x: [x[1], -9.81 / length * sin(x[0]) - 0.1 * x[1]]


peg = {
    "free": (pendulum(1), [Edge(lambda t, x: x[0], -1, "caught", lambda x: [x[0], x[1] / 0.4])]),
    "caught": (pendulum(0.4), [Edge(lambda t, x: x[0], 1, "free", lambda x: [x[0], x[1] * 0.4])]),
}.get


def block(location):
    """Sticking is a location of its own here. The margin of `slip` starts at zero, hence its 1e-14."""
    if location == "stick":
        return lambda t, x: [0.2, 0], [Edge(lambda t, x: x[0] - 1, 1, "slip")]
    return (
        lambda t, x: [x[1], -x[0] + 0.5 + 0.5 * exp(-25 * (x[1] - 0.2) ** 2)],
        [Edge(lambda t, x: x[1] - 0.2 - 1e-14, 1, "stick", lambda x: [x[0], 0.2])],
    )


def rectifier(location):
    def drop(t, x):
        return 10 * sin(100 * pi * t) - x[0]

    if location == "conducting":
        return lambda t, x: [(drop(t, x) - x[0] / 100) / 470e-6], [Edge(drop, -1, "blocking")]
    return lambda t, x: [-x[0] / (100 * 470e-6)], [Edge(drop, 1, "conducting")]


def neuron(_):
    return (
        lambda t, x: [0.04 * x[0] ** 2 + 5 * x[0] + 150 - x[1], 0.02 * (0.2 * x[0] - x[1])],
        [Edge(lambda t, x: x[0] - 30, 1, None, lambda x: [-50, x[1] + 2])],
    )


def pests(_):
    return (
        lambda t, x: [x[0] * (1 - x[1]), 0.25 * x[1] * (x[0] - 2.5)],
        [Edge(lambda t, x: x[0] - 3, 1, None, lambda x: [0.4 * x[0], x[1] + 0.1])],
    )


def drug(location):
    """After a dose the free level must rise again before it can fall to the trough."""

    def flow(t, x):
        binding = 1e6 * (x[0] * (2 - x[1]) - x[1])
        return [2 * x[2] - binding - 0.4 * x[0], binding, -2 * x[2]]

    if location == "absorbing":
        return flow, [Edge(lambda t, x: x[0] - 0.4, 1, "clearing")]
    return flow, [Edge(lambda t, x: x[0] - 0.3, -1, "absorbing", lambda x: [x[0], x[1], x[2] + 2])]


def ring(phases):
    """The state is six voltages, then six clocks. Phases count from Resting. The first cell has fired at t = 0."""

    def flow(t, x):
        rates = [(0.025 * (x[(k - 1) % 6] + x[(k + 1) % 6]) - x[k] / 20, 100, -x[k] / 60, -x[k] / 4) for k in range(6)]
        return [rate[phase] for rate, phase in zip(rates, phases)] + [1] * 6

    def edge(k, phase):
        target = phases[:k] + ((phase + 1) % 4,) + phases[k + 1 :]
        if phase == 0:
            return Edge(lambda t, x: min(x[k] - 22, x[6 + k] - 45), 1, target, lambda x: [*x[: 6 + k], 0, *x[7 + k :]])
        return Edge(lambda t, x: x[k] - (100, 70, 2)[phase - 1], 1 if phase == 1 else -1, target)

    return flow, [edge(k, phase) for k, phase in enumerate(phases)]


SMOOTH, STIFF = ("DOP853", "RK45"), ("Radau", "LSODA")
# name: locations, first location, names of the state, start, until, longest step, methods
EXAMPLES = {
    "pendulum-and-peg": (peg, "free", "a w", [0.7, 0], 10, 0.1, SMOOTH),
    "stick-slip": (block, "slip", "x v", [0, 0], 30, 0.05, SMOOTH),
    "buck-converter": (buck(0.4, 15, 12, 100e-6, 22e-6, 50e-6), "closed", "v i", [0, 0, 0], 0.00099, 2e-6, SMOOTH),
    "rectifier": (rectifier, "conducting", "v", [0], 0.1, 1e-4, SMOOTH),
    "relaxation-oscillator": (van_der_pol(1000), "high", "x y", [2, 0], 5000, 50, STIFF),
    "spiking-neuron": (neuron, None, "v u", [-65, -13], 200, 1, SMOOTH),
    "pest-control": (pests, None, "pests predators", [0.5, 0.1], 20, 0.05, SMOOTH),
    "drug-dosing": (drug, "absorbing", "free bound gut", [0, 0, 2], 48, 0.5, STIFF),
    "cardiac-ring": (ring, (1, 0, 0, 0, 0, 0), "cell[1].v cell[2].v cell[3].v", [30] + [0] * 6 + [100] * 4 + [0], 300, 1, SMOOTH),
}

answers = {}
for name, (locations, first, names, start, until, step, methods) in EXAMPLES.items():
    tolerance = 1e-13 if methods == SMOOTH else 1e-12
    times, x = agreed(
        name,
        lambda method: simulate(locations, first, start, until, method, rtol=tolerance, atol=1e-15, max_step=step),
        methods,
        1e-9,
    )
    answer = {"events": times, "final": dict(zip(names.split(), x))}
    if name == "stick-slip":
        answer.update(events=[], sliding=times)
    if name == "drug-dosing":
        answer.update(events=times[1::2])
    if name == "cardiac-ring":
        answer.update(events=[0] + times)
    answers[name] = answer
print(json.dumps({"scipy": scipy.__version__, "examples": answers}))
