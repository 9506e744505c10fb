# A regular orbit: on a chaotic one no solver could keep its events for 1000 s.
model "Hénon-Heiles"
var x = 0.1
var y = 0.1
var px = 0.35
var py = 0
x' = px
y' = py
px' = -x - 2 * x * y
py' = -y - x^2 + y^2
location Run {}
Run -> Run when x rises to 0
simulate until 1000
