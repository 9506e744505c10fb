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
Open -> Closed when clock >= T do clock := 0
Open -> Empty when i <= 0 do i := 0
Empty -> Closed when clock >= T do clock := 0

simulate until 0.00099
