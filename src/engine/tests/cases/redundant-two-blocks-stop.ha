# 2 blocks rub on the floor and on each other, so there are more contacts than speeds. The motion is unique.
# Reference: implicit time stepping of the friction law with a step of 1e-5.
var x0 = 0; var v0 = 0
x0' = v0; v0' = 0.9 * sin(1.3 * t) - 0.8 * sign(v0) + 1.0 * sign(v1 - v0)
var x1 = 0; var v1 = 0.4
x1' = v1; v1' = 0.9 * t - 0.5 * sign(v1) - 1.0 * sign(v1 - v0)
simulate until 3
