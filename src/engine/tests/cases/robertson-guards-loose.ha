# Stiff kinetics in which nothing turns negative. Reference: a fine stiff integration.
var a = 1; var b = 0; var c = 0
a' = -0.04 * a + 1e4 * b * c
b' = 0.04 * a - 1e4 * b * c - 3e7 * b^2
c' = 3e7 * b^2
location R {}
location Done {}
location Negative {}
R -> Done when a <= 0.01
R -> Negative when b < 0
Done -> Negative when b < 0
simulate until 40000000.0, tolerance 1e-6
