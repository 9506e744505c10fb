# One cell starts refractory, so the beat
# runs one way round the ring and never
# stops: re-entry.
model "Ring of cardiac cells"
param N = 6 in [4, 12]
param coupling = 0.025 in [0.015, 0.04]
# In ms; make it longer than a lap, and the
# beat dies.
param refractory = 45 in [30, 90]

template Cell(left, right, start, waited) {
  var v = start  # mV above rest
  # The time since the cell last fired.
  var c = waited
  c' = 1

  initial location Resting at (0, 0) { v' = coupling * (left + right) - v / 20 }
  location Upstroke at (500, 0) { v' = 100 }
  location Plateau at (500, 150) { v' = -v / 60 }
  location Recovery at (0, 150) { v' = -v / 4 }

  Resting -> Upstroke when v >= 22 and c >= refractory do c := 0
  Upstroke -> Plateau when v >= 100
  Plateau -> Recovery when v <= 70
  Recovery -> Resting when v <= 2
}

for i in 1..N {
  automaton cell[i] = Cell(
    left = cell[mod(i - 2, N) + 1].v,
    right = cell[mod(i, N) + 1].v,
    start = if i == 1 then 30 else 0,
    waited = if i == N then 0 else 100
  )
}

simulate until 300

scene {
  circle (0, 0) radius N / 3, hollow
  for i in 1..N {
    let x[i] = N / 3 * sin(2 * pi * (i - 1) / N)
    let y[i] = N / 3 * cos(2 * pi * (i - 1) / N)
    circle (x[i], y[i]) radius 0.5 + cell[i].v / 300, red, blue in cell[i].Resting
    label "{i}" at (x[i], y[i])
  }
}
