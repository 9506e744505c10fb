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
FillA -> Dry when zeno
FillB -> Dry when zeno

simulate until 15
