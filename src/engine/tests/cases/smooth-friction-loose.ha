# Friction smoothed over 1e-9 stops a block at t = 1 and holds it until t = 2. Closed form of the ideal law.
var v = 0.75
v' = t / 2 - tanh(v / 1e-9)
simulate until 4, tolerance 1e-6
