# A relay slides from t = 1 until its edge down is barred at t = 2, and x rises from there.
var x = 1
location Down { x' = -1 }
location Up { x' = 1 }
Down -> Up when x < 0
Up -> Down when x > 0 and t < 2
simulate until 3
