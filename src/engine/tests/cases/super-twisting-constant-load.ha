# A sliding controller whose gains exceed the disturbance reaches its surface in finite time and stays. The final
# values follow from the error and its rate being zero.
var s = -2; var w = 0
s' = -3 * abs(s)^0.5 * sign(s) + w + 1.7
w' = -2 * sign(s)
simulate until 20
