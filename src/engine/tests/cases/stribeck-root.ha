# A block pulled through a spring sticks and slips. Reference: each phase integrated apart.
var x = 0; var v = 0
let F = 0.3 * t - x
x' = v
v' = F - (0.6 + 0.4 * exp(-sqrt(abs(v) / 0.1))) * sign(v)
simulate until 20
