# A switch at 20 kHz steps 12 V down. Under a
# light load the coil's current stops in each
# cycle.
model "Buck converter"
param duty = 0.4 in [0.1, 0.9]
param R = 15 in [1, 50]
param Vin = 12
param L = 100e-6
param C = 22e-6
param T = 50e-6
var v = 0
var i = 0
var clock = 0

v' = (i - v / R) / C
clock' = 1

initial location Closed at (0, 0) {
  i' = (Vin - v) / L
}
location Open at (400, 0) {
  i' = -v / L
}
location Empty at (720, 0) {}

Closed -> Open when clock >= duty * T
Open -> Empty when i <= 0 do i := 0
Open, Empty -> Closed when clock >= T do clock := 0

simulate until 0.00099

scene {
  line (1, 3) to (0, 3) to (0, 0) to (9, 0) to (9, 3) to (6, 3)
  line (1, 3) by (1.2, if in Closed then 0 else 0.6), thick, green in Closed
  line (2.2, 3) to (4, 3)
  curve (4 + u, 3 + abs(sin(2 * pi * u)) / 3) over u in [0, 2], orange, grey in Empty
  line (3, 0) to (3, 3), green in Open
  line (3, 1.9) by (-0.4, -0.8) by (0.8, 0), filled, green in Open
  line (2.6, 1.9) by (0.8, 0), green in Open
  line (7, 0) to (7, 1.3) by (-0.6, 0) by (1.2, 0)
  line (7, 3) to (7, 1.7) by (-0.6, 0) by (1.2, 0)
  box (7, 1.5) size (v / Vin, 0.2), solid
  box (9, 1.5) size (0.5, 1.4)
  circle (0, 1.5) radius 0.9
  label "{Vin} V" at (0, 1.5)
  label "{i} A" at (5, 3.4), above, orange
  label "{v} V" at (8, 3.4), above, blue
}
