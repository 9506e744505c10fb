# Three automata meet on labels. Raise the
# speed, and the train finds the gate still
# open.
model "Train and gate"
# Near the crossing, in m/s.
param speed = 40 in [20, 80]
# The controller's, in s.
param delay = 5 in [1, 10]

automaton Train {
  # The distance to the crossing.
  var x = 2000
  initial location Far at (0, 0) { x' = -50 }
  location Near at (310, 0) { x' = -speed }
  location Crossing at (310, 190) { x' = -speed }
  Far -> Near when x <= 1000 sync approach
  Near -> Crossing when x <= 0
  Crossing -> Far when x <= -100 sync exit do x := 2000
}

automaton Controller {
  initial location Idle at (0, 0) {}
  location Warned at (280, 0) {}
  location Cleared at (0, 210) {}
  Idle -> Warned sync approach
  Warned -> Idle after delay sync lower
  Idle -> Cleared sync exit
  Cleared -> Idle after delay sync raise
}

automaton Gate {
  var angle = 90
  initial location Up at (0, 0) {}
  location Lowering at (240, 0) { angle' = -9 }
  location Down at (240, 170) {}
  location Raising at (0, 170) { angle' = 9 }
  Up -> Lowering sync lower
  Lowering -> Down when angle <= 0
  Down -> Raising sync raise
  Raising -> Up when angle >= 90
}

simulate until 118

scene {
  # From above, in hundreds of metres.
  let x = -Train.x / 100
  let tilt = Gate.angle * pi / 180
  box (0, -5) to (2.4, 5)
  line (-24, 0) to (5, 0), thick, dashed
  line (x, 0) by (-1, 0.7) by (-3, 0) by (0, -1.4) by (3, 0), filled, red in Train.Crossing
  box (-0.3, 1.5) by (3, 0.3) angle tilt, solid, red, green in Gate.Up
  box (-0.3, -1.5) by (3, -0.3) angle -tilt, solid, red, green in Gate.Up
  circle (-10, -1.4), grey, orange in Controller.Warned
  label "sensor" at (-10, -1.6), below, grey
  label "{Train.x} m" at (-10, 3)
}
