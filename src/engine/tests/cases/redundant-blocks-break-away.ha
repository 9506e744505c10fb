# 3 blocks rub on the floor and on each other, so there are more contacts than speeds. The motion is unique.
# Reference: implicit time stepping of the friction law with a step of 1e-5.
var x0 = 0; var v0 = 0
x0' = v0; v0' = -0.9 * sin(1.3 * t) - 0.4 * sign(v0) + 1.1 * sign(v1 - v0)
var x1 = 0; var v1 = 0.3
x1' = v1; v1' = 0.2 * sin(1.3 * t) - 0.3 * sign(v1) - 1.1 * sign(v1 - v0) + 0.9 * sign(v2 - v1)
var x2 = 0; var v2 = 0
x2' = v2; v2' = 0.7 * t - 1.0 * sign(v2) - 0.9 * sign(v2 - v1)
simulate until 3
