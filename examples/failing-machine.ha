# Failures come at random, yet the share of
# time at work settles at life / (life +
# repair). Another seed is another history.
model "Failing machine"
# The means, in hours.
param life = 8 in [2, 20]
param repair = 2 in [0.5, 6]
var worked = 0
let share = if t > 0 then worked / t else 1

initial location Working at (0, 0) {
  worked' = 1
}
location Broken at (420, 0) {}

Working -> Broken after exponential(life)
Broken -> Working after repair * uniform(0.5, 1.5)

simulate until 150

scene {
  box (-2, -1.5) to (2, 1.5), green, red in Broken
  circle (0, 0) radius 1, hollow, thick
  for k in 1..3 {
    line (0, 0) by (cos(worked / 2 + 2 * pi * k / 3), sin(worked / 2 + 2 * pi * k / 3)), thick
  }
  label "working for {elapsed} h" at (0, 1.5) in Working, above
  label "broken for {elapsed} h" at (0, 1.5) in Broken, above, red
}
