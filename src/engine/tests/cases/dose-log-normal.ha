# Absorption from a singular start, with first-order elimination. Reference: one quadrature.
var A = 0
A' = (if t > 0 then exp(-log(t)^2 / 0.5) / t else 0) - 0.2 * A
simulate until 24
