# A watcher waits for the heater to be on after t = 2, which in the slide is at once.
var x = 1; var on = 0; var seen = 0
x' = 2 * on - 1
automaton C {
location A {}
location B {}
A -> B when x < 0 do on := 1
B -> A when x > 0 do on := 0
}
automaton W {
location A {}
location B {}
A -> B when on == 1 and t >= 2 do seen := t
}
simulate until 3
