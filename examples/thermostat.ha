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
