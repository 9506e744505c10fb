# The diode conducts only for a moment near
# each crest of the mains.
model "Half-wave rectifier"
param C = 470e-6 in [50e-6, 2000e-6]
param R = 100 in [20, 1000]  # the load
param r = 1  # the diode and the winding
var v = 0
let source = 10 * sin(2 * pi * 50 * t)

initial location Conducting at (0, 0) {
  v' = ((source - v) / r - v / R) / C
}
location Blocking at (440, 0) {
  v' = -v / (R * C)
}

Conducting -> Blocking when source falls to v
Blocking -> Conducting when source rises to v

simulate until 0.1

scene {
  line (0, 0) to (0, 3) to (7, 3) to (7, 0) to (0, 0)
  line (2, 2.5) to (2, 3.5) to (2.9, 3), filled, green in Conducting
  line (2.9, 2.5) to (2.9, 3.5), green in Conducting
  line (5, 0) to (5, 1.3) by (-0.6, 0) by (1.2, 0)
  line (5, 3) to (5, 1.7) by (-0.6, 0) by (1.2, 0)
  box (5, 1.5) size (v / 10, 0.2), solid
  box (7, 1.5) size (0.5, 1.4)
  circle (0, 1.5) radius 0.8
  arrow (0, 1.5) by (0, source / 14), thick
  label "{source} V" at (0.3, 3), above, orange
  label "{v} V" at (6, 3), above, blue
}
