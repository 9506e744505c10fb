# The sensor tells how warm the room was a
# while ago, so the room overshoots both
# levels.
model "Thermostat with a delay"
param lag = 2 in [0.1, 6]
param low = 19 in [15, 19.5]
param high = 21 in [20.5, 25]
var temp = 20
let sensed = delay(temp, lag)

initial location Off at (0, 0) {
  temp' = (10 - temp) / 10
}
location On at (380, 0) {
  temp' = (30 - temp) / 10
}

Off -> On when sensed <= low
On -> Off when sensed >= high

simulate until 40

scene {
  box (0, 14) to (2, temp), solid, blue, red in On
  box (5, 14) to (7, sensed), solid, grey
  line (-1, low) to (8, low), dashed
  line (-1, high) to (8, high), dashed
  label "room" at (1, 14), below
  label "sensor" at (6, 14), below
  label "{low} °C" at (8, low), right, grey
  label "{high} °C" at (8, high), right, grey
}
