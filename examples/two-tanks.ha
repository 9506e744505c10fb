# One hose cannot keep up with two leaks. It
# switches ever faster, until both tanks are
# dry.
model "Two tanks"
param hose = 0.85 in [0.55, 1.2]
param leak = 0.5
var a = 1
var b = 1

initial location FillA at (0, 0) {
  a' = hose - leak
  b' = -leak
}
location FillB at (440, 0) {
  a' = -leak
  b' = hose - leak
}
location Dry at (220, 130) {}

FillA -> FillB when b falls to 0
FillB -> FillA when a falls to 0
FillA, FillB -> Dry when zeno

simulate until 15

scene {
  let spout = if in FillB then 2 else 0.5
  line (spout, 2.1) to (spout, 0) when not in Dry, blue, thick
  line (1.25, 2.5) to (1.25, 2.3) to (spout, 2.1), thick
  box (0, 0) by (1, a)
  box (1.5, 0) by (1, b)
  line (0, 1.9) to (0, 0) to (1, 0) to (1, 1.9), thick
  line (1.5, 1.9) to (1.5, 0) to (2.5, 0) to (2.5, 1.9), thick
  arrow (0.5, 0) by (0, -0.4) when not in Dry, blue
  arrow (2, 0) by (0, -0.4) when not in Dry, orange
  label "a = {a}" at (0, 0.9), left
  label "b = {b}" at (2.5, 0.9), right
}
