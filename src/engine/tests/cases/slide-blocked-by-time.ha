# A relay slides from t = 1, and the invariant t <= 2 of both locations ends with no edge to take.
var x = 1
location Down { x' = -1; invariant t <= 2 }
location Up { x' = 1; invariant t <= 2 }
Down -> Up when x < 0
Up -> Down when x > 0
simulate until 3
