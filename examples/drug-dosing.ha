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

gut' = -2 * gut
free' = 2 * gut - binding - clearance * free
bound' = binding

on free <= trough do gut := gut + dose

simulate until 48

scene {
  box (0, 0) by (1, gut)
  box (2, 0) by (1, free)
  box (4, 0) by (1, bound)
  line (-0.3, 0) to (5.3, 0)
  line (1.8, trough) to (3.2, trough), dashed, red
  label "gut" at (0.5, 0), below
  label "free" at (2.5, 0), below
  label "bound" at (4.5, 0), below
}
