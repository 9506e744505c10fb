"""A hybrid automaton on SciPy's solve_ivp, for reference values that owe nothing to Phasor Studio."""

from typing import Callable, NamedTuple, Optional

import numpy as np
from scipy.integrate import solve_ivp


class Edge(NamedTuple):
    margin: Callable
    direction: int
    target: object
    reset: Optional[Callable] = None


def simulate(location_of, location, x, until, method, **options):
    """`location_of(location)` gives its flow and its edges. Returns the times of the jumps and the last state."""
    time, times = 0.0, []
    while True:
        flow, edges = location_of(location)
        events = [lambda t, x, edge=edge: edge.margin(t, x) for edge in edges]
        for event, edge in zip(events, edges):
            event.terminal, event.direction = True, edge.direction
        run = solve_ivp(flow, (time, until), x, method, events=events or None, **options)
        assert run.success, run.message
        time, x = run.t[-1], run.y[:, -1]
        if run.status == 0:
            return times, list(x)
        edge = next(edge for edge, hits in zip(edges, run.t_events) if len(hits))
        times.append(time)
        location, x = edge.target, edge.reset(x) if edge.reset else x


def agreed(name, solve, methods, within):
    """The first method's times and state, provided that the second one's times are the same."""
    (times, x), (others, _) = (solve(method) for method in methods)
    assert len(times) == len(others), name
    gap = max(np.abs(np.array(others) / times - 1))
    assert gap < within, f"{name}: {methods} differ by {gap}"
    return times, x


def buck(duty, load, supply, coil, capacitor, period):
    """The state is (v, i, clock)."""

    def flow(drive):
        return lambda t, x: [(x[1] - x[0] / load) / capacitor, drive(x[0]) / coil, 1]

    cycle = Edge(lambda t, x: x[2] - period, 1, "closed", lambda x: [x[0], x[1], 0])
    return {
        "closed": (flow(lambda v: supply - v), [Edge(lambda t, x: x[2] - duty * period, 1, "open")]),
        "open": (flow(lambda v: -v), [cycle, Edge(lambda t, x: x[1], -1, "empty", lambda x: [x[0], 0, x[2]])]),
        "empty": (flow(lambda v: 0), [cycle]),
    }.get


def van_der_pol(mu):
    def flow(t, x):
        return [x[1], mu * (1 - x[0] ** 2) * x[1] - x[0]]

    return {
        "high": (flow, [Edge(lambda t, x: x[0], -1, "low")]),
        "low": (flow, [Edge(lambda t, x: x[0], 1, "high")]),
    }.get
