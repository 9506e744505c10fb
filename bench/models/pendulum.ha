model "Pendulum"
var a = 2
var w = 0
a' = w
w' = -9.81 * sin(a)
location Run {}
Run -> Run when a rises to 0
simulate until 1000
