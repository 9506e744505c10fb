"""SciPy's solve_ivp with its events. `session.ts` describes the requests that it answers."""

import json
import math
import sys
from time import perf_counter

import numpy as np
from scipy.integrate import solve_ivp


class Slow(Exception):
    pass


def function(*lines):
    scope = dict(vars(math))
    exec("\n    ".join(["def f(t, x, location=None):", *lines]), scope)
    return scope["f"]


def prepare(system):
    """Turns the formulas into plain Python functions."""
    lines = ["x = x.tolist()", f"out = [0.0] * {len(system['start'])}"]
    for index, locations in enumerate(system["automata"]):
        for at, location in enumerate(locations):
            flows = "; ".join(f"out[{i}] = {text}" for i, text in location["flows"]) or "pass"
            lines.append(f"{'elif' if at else 'if'} location[{index}] == {at}: {flows}")
            for edge in location["edges"]:
                edge["automaton"], edge["event"] = index, function(f"return {edge['margin']}")
                edge["event"].direction, edge["event"].terminal = 1, edge["effect"] != "none"
                edge["resets"] = [(i, function(f"return {text}")) for i, text in edge["resets"]]
    system["flow"] = function(*lines, "return out")
    if "jacobian" in system:
        rows = ", ".join(f"[{', '.join(row)}]" for row in system["jacobian"])
        system["jac"] = function("x = x.tolist()", f"return [{rows}]")
    return system


def event_times(system, method, tolerance, max_step, deadline):
    location = [0] * len(system["automata"])
    system["flow"].__defaults__ = (location,)

    def watched(t, x):
        if perf_counter() > deadline:
            raise Slow
        return system["flow"](t, x)

    options = {"rtol": tolerance, "atol": tolerance * np.array(system["sizes"]), "max_step": max_step}
    if "jac" in system and method in ("Radau", "BDF", "LSODA"):
        options["jac"] = system["jac"]
    flow = watched if math.isfinite(deadline) else system["flow"]
    time, x = 0.0, system["start"]
    while True:
        edges = [edge for at, locations in zip(location, system["automata"]) for edge in locations[at]["edges"]]
        run = solve_ivp(flow, (time, system["until"]), x, method, events=[edge["event"] for edge in edges], **options)
        hits = [(edge, times) for edge, times in zip(edges, run.t_events) if len(times)]
        for _, times in hits:
            yield from times
        if run.status != 1 or hits[0][0]["effect"] == "halt":
            return
        edge, time, x = hits[0][0], run.t[-1], run.y[:, -1].copy()
        for i, value in [(i, reset(time, x)) for i, reset in edge["resets"]]:
            x[i] = value
        location[edge["automaton"]] = edge["to"]


def run(method, tolerance, max_step, accuracy, budget):
    """The worst relative error of an event: infinite if one is lost, and NaN if the run is too slow."""
    worst, seen, began = 0, 0, perf_counter()
    try:
        for system in systems:
            for time in event_times(system, method, tolerance, max_step, began + budget):
                worst = max(worst, abs(time / events[seen] - 1))
                seen += 1
                if worst > accuracy:
                    return worst
                # A long run that is well behind the pace after a thousand events will not catch up.
                if seen % 1000 == 0 and perf_counter() - began > budget * seen / len(events):
                    raise Slow
    except Slow:
        return math.nan
    except (IndexError, ValueError):
        return math.inf
    return worst if seen == len(events) else math.inf


with open(sys.argv[1]) as file:
    systems = [prepare(system) for system in json.load(file)["systems"]]
events = np.fromfile(sys.argv[2])
for line in sys.stdin:
    method, *numbers = line.split()
    tolerance, max_step, accuracy, budget, span = map(float, numbers)
    began = perf_counter()
    error = run(method, tolerance, max_step, accuracy, budget)
    once = best = perf_counter() - began
    while error <= accuracy and perf_counter() - began < span:
        start = perf_counter()
        run(method, tolerance, max_step, accuracy, math.inf)
        best = min(best, perf_counter() - start)
    print(error, once, best, flush=True)
