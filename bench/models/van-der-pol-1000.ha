model "Van der Pol, μ = 1000"
param mu = 1000
var x = 2
var y = 0
x' = y
y' = mu * (1 - x^2) * y - x
location Run {}
Run -> Run when x rises to 0
simulate until 5000
