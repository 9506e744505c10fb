# Two tables say when to shift. Flooring the
# pedal kicks the box down a gear.
model "Gearbox"
input pedal in [0, 1] every 20 = [0.3, 1, 0]
table ratio(gear) = [1: 3.6, 2: 2.2, 3: 1.5, 4: 1]
# In km/h; 999 and -1 are never reached.
table up(gear, pedal) = [
  1: [0: 15, 1: 45],
  2: [0: 30, 1: 80],
  3: [0: 40, 1: 110],
  4: [0: 999, 1: 999]
]
table down(gear, pedal) = [
  1: [0: -1, 1: -1],
  2: [0: 10, 1: 25],
  3: [0: 18, 1: 55],
  4: [0: 30, 1: 95]
]
var v = 0
var gear = 1

initial location Driving at (0, 0) {
  v' = 12 * pedal * ratio(gear) - v / 15
}
location Up at (0, -170) { v' = -v / 15 }
location Down at (0, 170) { v' = -v / 15 }

Driving -> Up when v >= up(gear, pedal)
Driving -> Down when v <= down(gear, pedal)
Up -> Driving after 0.4 do gear := gear + 1
Down -> Driving after 0.4 do gear := gear - 1

simulate until 90

scene {
  curve (4 * cos(a), 4 * sin(a)) over a in [0, pi], thick
  arrow (0, 0) by (-3.6 * cos(pi * v / 180), 3.6 * sin(pi * v / 180)), thick
  label "{v} km/h" at (0, 4), above
  for g in 1..4 {
    circle (2 * g - 5, -1.4) radius 0.8, grey, orange when gear == g
    label "{g}" at (2 * g - 5, -1.4)
  }
}
