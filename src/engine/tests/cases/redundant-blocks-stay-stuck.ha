# Four blocks rub on the floor and on their neighbours. The first three have stopped by t = 1, and friction can
# balance the forces on them up to t = 2, so they stay at rest. Checked by implicit time stepping.
var x0 = 0; var v0 = 0
x0' = v0; v0' = (-0.1 * sin(1.3 * t) + (x1 - x0) - 0.8 * sign(v0) + 1.8 * sign(v1 - v0)) / 0.8
var x1 = 0; var v1 = -0.5
x1' = v1; v1' = (-0.5 * sin(1.3 * t) + (x0 - x1) + (x2 - x1) - 0.5 * sign(v1) - 1.8 * sign(v1 - v0) + 1.9 * sign(v2 - v1)) / 1.5
var x2 = 0; var v2 = 0
x2' = v2; v2' = (-0.5 * sin(1.3 * t) + (x1 - x2) + (x3 - x2) - 0.8 * sign(v2) - 1.9 * sign(v2 - v1) + 0.9 * sign(v3 - v2)) / 1.0
var x3 = 0; var v3 = 0.5
x3' = v3; v3' = (0.3 * t + 3 * sin(1.3 * t) + (x2 - x3) - 0.9 * sign(v3) - 0.9 * sign(v3 - v2)) / 0.8
simulate until 2
