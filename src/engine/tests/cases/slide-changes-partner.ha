# From t = 2 the edge down leads to Boost instead of Up, so y' goes from 0 to one quarter.
var x = 1
location Down { x' = -1 }
location Up { x' = 1 }
var y = 0
location Boost { x' = 3; y' = 1 }
Down -> Up when x < 0 and t < 2
Down -> Boost when x < 0 and t >= 2
Up -> Down when x > 0
Boost -> Down when x > 0
simulate until 3
