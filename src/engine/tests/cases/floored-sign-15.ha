# A relay written as a quotient with a floor under its divisor reaches a ramp at t = 2 and follows it.
var y = -1
let e = t / 2 - y
y' = e / max(abs(e), 1e-15)
simulate until 4
