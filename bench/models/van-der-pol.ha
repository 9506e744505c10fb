model "Van der Pol"
param mu = 1
var x = 2
var y = 0
x' = y
y' = mu * (1 - x^2) * y - x
location Run {}
Run -> Run when x rises to 0
simulate until 1000
