# Infinitely many bounces fit in a finite
# time. The zeno edge carries the run past
# them.
model "Bouncing ball"
# The share of its speed that a bounce keeps.
param e = 0.8 in [0.3, 0.95]
param g = 9.81 in [1.6, 25]
var h = 2 in [0.5, 5]
var v = 0

initial location Flying at (0, 0) {
  h' = v
  v' = -g
}
location Resting at (340, 0) {}

Flying -> Flying when h falls to 0 do v := -e * v
Flying -> Resting when zeno do h := 0, v := 0

simulate until 7

scene {
  # It drifts sideways, to spread the bounces.
  let x = t / 2
  line (-0.3, 0) to (3.8, 0), hatched
  trail (x, h + 0.1), dashed
  circle (x, h + 0.1) radius 0.1, grey in Resting
}
