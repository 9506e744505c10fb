model "100000 bounces"
var h = 1
var v = 0
h' = v
v' = -9.81
location Fly {}
Fly -> Fly when h falls to 0 do v := -v
simulate until 200000 * sqrt(2 / 9.81)
