# Galileo's pendulum: a peg catches the
# string, yet the bob climbs to the height it
# fell from.
model "Pendulum and peg"
# The string below the peg; the whole is 1 m
# long.
param short = 0.4 in [0.2, 0.9]
param drag = 0.1 in [0, 1]
param g = 9.81
# The angle from the vertical.
var a = 0.7 in [0.1, 0.9]
var w = 0

a' = w

initial location Free at (0, 0) {
  w' = -g * sin(a) - drag * w
}
location Caught at (480, 0) {
  w' = -g / short * sin(a) - drag * w
}

Free -> Caught when a falls to 0 do w := w / short
Caught -> Free when a rises to 0 do w := w * short

simulate until 10

scene {
  let r = if in Caught then short else 1
  let x = r * sin(a)
  let y = r - 1 - r * cos(a)
  line (0.3, 0) to (-0.3, 0), hatched
  trail (x, y) last 0.5
  line (0, 0) to (0, r - 1) to (x, y), ink
  circle (-0.02, short - 1), grey, red in Caught
  circle (x, y) radius 0.06, blue
}
