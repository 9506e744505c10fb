# A sliding controller whose gains exceed the disturbance reaches its surface in finite time and stays. The final
# values follow from the error and its rate being zero.
var T = 290; var w = 0
let e = 293.15 - T
T' = -0.1 * (T - 280) + 2 * sqrt(abs(e)) * sign(e) + w
w' = 1.5 * sign(e)
simulate until 20
