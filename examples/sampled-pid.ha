# The controller acts once in each period T,
# and its motor can push only so hard.
model "Sampled PID loop"
param T = 0.2 in [0.02, 0.5]
param kp = 4 in [1, 12]
param ki = 2 in [0, 4]
param kd = 2 in [1, 6]
function sat(a, m) = max(-m, min(m, a))
var x = 0
var v = 0
var u = 0
var area = 0
let error = 2 - x
let wish = kp * error + ki * area - kd * v

x' = v
# From t = 10, a wind pushes the cart back.
v' = u - v - (if t < 10 then 0 else 1)

every T do u := sat(wish, 2),
  area := sat(area + T * error, 1)

simulate until 25

scene {
  line (-1, 0) to (3.5, 0), hatched
  line (2, 0) to (2, 1.2), dashed
  label "target" at (2, 1.2), above, grey
  box (x, 0.3) size (0.8, 0.6)
  arrow (x, 0.3) by (u / 2, 0), thick, green, red when abs(u) >= 2
  arrow (3.5, 0.8) by (-0.5, 0) when t >= 10
  label "wind" at (3.25, 0.9) when t >= 10, above, grey
}
