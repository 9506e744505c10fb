# A drug binds to protein within milliseconds
# and clears over hours, so the flows are
# stiff.
model "Drug dosing"
param dose = 2 in [0.5, 5]
# The free level that calls for the next
# dose.
param trough = 0.3 in [0.1, 1]
param clearance = 0.4 in [0.1, 1]
var free = 0
var bound = 0
var gut = dose
let binding = 1e6 * (free * (2 - bound) - bound)

initial location Treating at (0, 0) {
  gut' = -2 * gut
  free' = 2 * gut - binding - clearance * free
  bound' = binding
}

Treating -> Treating when free falls to trough do gut := gut + dose

simulate until 48
