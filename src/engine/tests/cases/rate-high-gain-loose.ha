# A rate limiter written with a gain of 1e9, which is within 1e-9 of the ideal one. Reference: each ideal phase integrated apart.
var y = 0
y' = max(-0.8, min(0.8, 1e9 * (sin(t) - y)))
simulate until 20, tolerance 1e-6
