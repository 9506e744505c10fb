# A heater that is either on or off keeps a
# room between two temperatures.
model "Thermostat"
param low = 18 in [12, 20]
param high = 22 in [20.5, 28]
param k = 0.1 in [0.02, 0.5]
var temp = 20

initial location Off at (0, 0) {
  temp' = k * (10 - temp)
  invariant temp >= low
}
location On at (380, 0) {
  temp' = k * (30 - temp)
  invariant temp <= high
}

Off -> On when temp <= low
On -> Off when temp >= high

simulate until 30

scene {
  line (0, 0) to (0, 12) to (9, 18) to (18, 12) to (18, 0), filled, blue, orange in On
  spring (4, 2.5) to (14, 2.5), red in On
  label "{temp} °C" at (9, 9), thick
  box (22, 0) by (1.2, temp - 10), solid
  box (22, 0) by (1.2, 18), hollow
  label "– low" at (23, low - 10), right, grey
  label "– high" at (23, high - 10), right, grey
}
