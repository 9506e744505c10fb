# 3 blocks rub on the floor and on their neighbours, so there are more contacts than speeds. The motion is unique.
# Reference: implicit time stepping of the friction law with a step of 1e-5.
var s0 = 1
automaton C0 {
  location P { s0 = 1 }
  location N { s0 = -1 }
  P -> N when v0 < 0
  N -> P when v0 > 0
}
var s1 = 1
automaton C1 {
  location P { s1 = 1 }
  location N { s1 = -1 }
  P -> N when v1 < 0
  N -> P when v1 > 0
}
var s2 = 1
automaton C2 {
  location P { s2 = 1 }
  location N { s2 = -1 }
  P -> N when v2 < 0
  N -> P when v2 > 0
}
var s3 = 1
automaton C3 {
  location P { s3 = 1 }
  location N { s3 = -1 }
  P -> N when v1 < v0
  N -> P when v1 > v0
}
var s4 = 1
automaton C4 {
  location P { s4 = 1 }
  location N { s4 = -1 }
  P -> N when v2 < v1
  N -> P when v2 > v1
}
var x0 = 0; var v0 = 0
x0' = v0; v0' = (0.87 * sin(1.3 * t) + 0.4 * (x1 - x0) - 0.43 * s0 + 0.75 * s3) / 1.16
var x1 = 0; var v1 = -0.6
x1' = v1; v1' = (0.7 * sin(1.3 * t) + 0.4 * (x0 - x1) + 1.19 * (x2 - x1) - 0.97 * s1 - 0.75 * s3 + 0.9 * s4) / 1.3
var x2 = 0; var v2 = 0
x2' = v2; v2' = (0.3 * t + 3 * sin(1.3 * t) + 1.19 * (x1 - x2) - 0.89 * s2 - 0.9 * s4) / 1.75
simulate until 6
