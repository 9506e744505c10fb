# The leader brakes, and the dip in speed
# fades down the line. Shorten the headway,
# and it grows from car to car.
model "Platoon"
param N = 4 in [1, 12]
# The gap that a driver wants, in seconds.
param headway = 1.5 in [0.8, 2]
for i in 0..N { var v[i] = 15 }

initial location Cruising at (0, 0) {}
location Braking at (230, 0) { v[0]' = -4 }
location Recovering at (480, 0) {
  v[0]' = 15 - v[0]
}

Cruising -> Braking after 3
Braking -> Recovering after 2

for i in 1..N {
  var gap[i] = 15 * headway
  gap[i]' = v[i - 1] - v[i]
  v[i]' = gap[i] - headway * v[i]
}

simulate until 25

scene {
  line (-N * (15 * headway + 12) - 12, 0) to (12, 0), hatched
  for i in 0..N {
    let x[i] = -sum(j in 1..i, gap[j] + 12)
    box (x[i], 3) size (12, 6), blue, red when v[i]' < -0.3
    box (x[i] - 3, 12) by (6, 4 * v[i]), blue, solid
    label "{v[i]}" at (x[i], 12 + 4 * v[i]), above
  }
  label "speeds in m/s" at (-N * (7.5 * headway + 6), -3), below, grey
}
