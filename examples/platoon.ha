# The leader brakes, and the dip in speed
# fades down the line. Shorten the headway,
# and it grows from car to car.
model "Platoon"
param N = 4 in [1, 12]
# The gap that a driver wants, in seconds.
param headway = 1.5 in [0.8, 2]
var v[0] = 15

initial location Cruising at (0, 0) { v[0]' = 15 - v[0] }
location Braking at (360, 0) { v[0]' = -4 }

Cruising -> Braking when t rises to 3
Braking -> Cruising after 2

for i in 1..N {
  var v[i] = 15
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
    label "{v[i]}" at (x[i], 7), above
  }
}
