# A countdown written with abs stops at 0, and only then a clock starts. Closed form.
var r = 1; var q = 0
r' = -sign(r)
q' = if abs(r) > 0 then 0 else 1
simulate until 3
