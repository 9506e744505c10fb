# A relay slides from t = 1 until the invariant of Up ends at t = 2. Down may still be entered and Up may not, so x
# falls from there.
var x = 1
location Down { x' = -1 }
location Up { x' = 1; invariant t <= 2 }
Down -> Up when x < 0
Up -> Down when x > 0
simulate until 3
