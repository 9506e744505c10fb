# A block with static friction 2 and kinetic friction 1 stops at t = 1 - sqrt(1/2).
# It stays until the ramp reaches 2, and then v = ((t - 1)^2 - 1) / 2.
var v = 0.25
v' = if sign(v) == 0 and t <= 2 then 0 else t - sign(v)
simulate until 4
