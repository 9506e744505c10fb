# A servo that can only push or pull. Once
# both point at the line s = 0, the state
# slides along it.
model "Sliding-mode servo"
param slope = 1 in [0.3, 3]
param force = 1 in [0.5, 4]
var x = 3 in [1, 5]
var v = 0
let s = v + slope * x

x' = v

initial location Pull at (0, 0) { v' = -force }
location Push at (320, 0) { v' = force }

Pull -> Push when s < 0
Push -> Pull when s > 0

simulate until 8

scene {
  let push = if abs(s) < 1e-9 then -slope * v else -force * sign(s)
  line (-1.5, 0) to (4, 0), hatched
  line (0, 0) to (0, 1.2), dashed
  label "target" at (0, 1.2), above, grey
  box (x, 0.35) size (1, 0.7), green when abs(s) < 1e-9
  arrow (x, 0.35) by (push, 0), red, thick
}
