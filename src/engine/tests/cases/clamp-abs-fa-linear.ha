# A PI loop that stops integrating while saturated. Closed form: it slides on the limit from 4 to 4.75 and is linear afterwards.
param top = 1
var x = 0; var i = 0
let e = 0 + 5 * top - x
let raw = e + i
let u = if raw > top then top else if raw < -top then -top else raw
x' = u
i' = if abs(raw) < top then 4 * e else 0
simulate until 9, method fa-linear
