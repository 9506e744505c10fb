# Absorption from a singular start, with first-order elimination. Reference: one quadrature.
var A = 0
A' = (if t > 0 then 0.7 * t^-0.3 * exp(-t^0.7) else 0) - 0.2 * A
simulate until 24
