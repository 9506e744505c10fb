# A belt drags a block against a spring.
# While it sticks, the state slides along
# slip = 0.
model "Stick and slip"
# The belt's speed.
param belt = 0.2 in [0.05, 0.6]
# Friction at speed; at rest it is up to 1.
param kinetic = 0.5 in [0.2, 0.9]
var x = 0
var v = 0
let slip = v - belt
let grip = kinetic + (1 - kinetic) * exp(-25 * slip^2)

x' = v
v' = -x - grip * sign(slip)

simulate until 30
