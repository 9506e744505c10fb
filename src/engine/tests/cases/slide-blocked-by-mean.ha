# Both sides have the invariant y <= 4, which ends at t = 2.5. From t = 1 x stays on the surface, three quarters of
# the time in Down, so y' is 2.
var x = 1; var y = 0
location Down { x' = -1; y' = 1; invariant y <= 4 }
location Up { x' = 3; y' = 5; invariant y <= 4 }
Down -> Up when x < 0
Up -> Down when x > 0
simulate until 3
