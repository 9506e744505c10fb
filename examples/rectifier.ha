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
