# A full-wave rectifier with a tiny resistance decays from where cos + 0.1 sin = 0 in each half period.
var v = 0
v' = (if abs(sin(t)) > v then (abs(sin(t)) - v) / 1e-8 else 0) - 0.1 * v
simulate until 10 * pi
