# Van der Pol's circuit creeps, then flips a
# million times faster. It is stiff: see the
# status line.
model "Relaxation oscillator"
param mu = 1000 in [100, 2000]
var x = 2
var y = 0

x' = y
y' = mu * (1 - x^2) * y - x

initial location High at (0, 0) {}
location Low at (360, 0) {}

High -> Low when x falls to 0
Low -> High when x rises to 0

simulate until 5000
