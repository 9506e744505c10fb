# A stiff Van der Pol oscillator. Reference: a fine stiff integration.
var x = 2; var v = 0
x' = v; v' = 1000 * (1 - x^2) * v - x
location R {}
R -> R when x crosses 0
simulate until 4000, tolerance 1e-6
