model "Robertson"
var a = 1
var b = 0
var c = 0
a' = -0.04 * a + 1e4 * b * c
b' = 0.04 * a - 1e4 * b * c - 3e7 * b^2
c' = 3e7 * b^2
location Run {}
Run -> Run when a falls to 0.01
simulate until 1e6
