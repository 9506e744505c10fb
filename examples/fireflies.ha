# Each firefly hurries while it sees the
# others' light. Soon all flash as one.
model "Fireflies"
param N = 6 in [2, 12]
param hurry = 4 in [0, 12]
let light = sum(i in 1..N, if in fly[i].Lit then 1 else 0)

template Firefly() {
  var charge = uniform(0, 1)
  initial location Dark at (0, 0) {
    charge' = 1 + hurry * charge * light / N
  }
  location Lit at (0, 200) {}
  Dark -> Lit when charge >= 1 do charge := 0
  Lit -> Dark after 0.2
}
for i in 1..N { automaton fly[i] = Firefly() }

simulate until 12

scene {
  for i in 1..N {
    # A spiral spreads them evenly.
    let x[i] = sqrt(i) * cos(2.4 * i)
    let y[i] = sqrt(i) * sin(2.4 * i)
    circle (x[i], y[i]) radius 0.7 in fly[i].Lit, yellow, solid
    circle (x[i], y[i]) radius 0.15 + 0.3 * fly[i].charge
  }
}
