# A belt drags a block against a spring.
# While it sticks, friction holds slip at 0.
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

scene {
  line (-2, 0.9) to (-2, 0), hatched
  box (-1.6, -0.3) to (2, 0)
  arrow (-1.5 + mod(belt * t, 3), -0.15) by (0.4, 0)
  spring (-2, 0.3) to (x - 0.4, 0.3)
  box (x, 0.3) size (0.8, 0.6), orange when abs(slip) > 1e-9
  label "stuck" at (x, 0.6) when abs(slip) <= 1e-9, above
  label "slipping" at (x, 0.6) when abs(slip) > 1e-9, above
}
