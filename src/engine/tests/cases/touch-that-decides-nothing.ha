# sin(t) touches 1 while the rest of the guard is false, so nothing hangs on it.
var x = 0; var v = 1
x' = v; v' = -x
location Run {}
location Done {}
Run -> Done when x >= 1 and t > 100
simulate until 30
