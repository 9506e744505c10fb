# A controller switches the plant and a meter through one label. From t = 1 x stays on the surface, three quarters of
# the time in Down, so y' is 2.
var x = 1; var y = 0
automaton P {
location Down { x' = -1 }
location Up { x' = 3 }
Down -> Up sync flip
Up -> Down sync flip
}
automaton Meter {
location L { y' = 1 }
location H { y' = 5 }
L -> H sync flip
H -> L sync flip
}
automaton C {
location A {}
location B {}
A -> B when x <= 0 sync flip
B -> A when x >= 0 sync flip
}
simulate until 3
