# One cell starts refractory, so the beat
# runs one way round the ring and never
# stops: re-entry.
model "Ring of cardiac cells"
param coupling = 0.025 in [0.015, 0.04]
# In ms; make it longer than a lap, and the
# beat dies.
param refractory = 45 in [30, 90]

template Cell(left, right, start = 0, waited = 100) {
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

automaton c1 = Cell(left = c6.v, right = c2.v, start = 30)
automaton c2 = Cell(left = c1.v, right = c3.v)
automaton c3 = Cell(left = c2.v, right = c4.v)
automaton c4 = Cell(left = c3.v, right = c5.v)
automaton c5 = Cell(left = c4.v, right = c6.v)
automaton c6 = Cell(left = c5.v, right = c1.v, waited = 0)

simulate until 300

scene {
  circle (0, 0) radius 2, hollow
  circle (0, 2) radius 0.5 + c1.v / 300, red, blue in c1.Resting
  circle (1.73, 1) radius 0.5 + c2.v / 300, red, blue in c2.Resting
  circle (1.73, -1) radius 0.5 + c3.v / 300, red, blue in c3.Resting
  circle (0, -2) radius 0.5 + c4.v / 300, red, blue in c4.Resting
  circle (-1.73, -1) radius 0.5 + c5.v / 300, red, blue in c5.Resting
  circle (-1.73, 1) radius 0.5 + c6.v / 300, red, blue in c6.Resting
  label "c1" at (0, 2)
  label "c2" at (1.73, 1)
  label "c3" at (1.73, -1)
  label "c4" at (0, -2)
  label "c5" at (-1.73, -1)
  label "c6" at (-1.73, 1)
}
