# A block at rest breaks loose at t = 2, with friction written as v / abs(v). Then v = ((t - 1)^2 - 1) / 2.
var v = 0
v' = if v != 0 then t - v / abs(v) else if t > 2 then t - 1 else 0
simulate until 4
