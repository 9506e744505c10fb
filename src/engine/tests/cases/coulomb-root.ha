# A spring with dry friction written with a square root comes to rest. Reference: each swing integrated apart.
var x = 1.05; var v = 0
x' = v
v' = -x - (if v == 0 then 0 else 0.1 * v / sqrt(v^2))
simulate until 25
