# A level that a square root empties stays empty over a long run. Closed form.
var a = 1; var h = 1
a' = -a
h' = a - 2 * sqrt(h)
simulate until 60
