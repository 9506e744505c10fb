# A block pulled through a spring sticks and slips. Reference: each phase integrated apart.
var x = 0; var v = 0
let F = 0.3 * t - x
x' = v
v' = if v > 0 then F - 0.6 else if v < 0 then F + 0.6 else if F > 1 then F - 0.6 else if F < -1 then F + 0.6 else 0
simulate until 30
