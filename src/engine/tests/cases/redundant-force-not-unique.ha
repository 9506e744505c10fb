# Three redundant contacts hold two blocks, and z adds up one contact's force, which is not determined. A warning is
# due.
var a = 0; var b = 0; var z = 0
a' = 0.5 - sign(a) - sign(a - b)
b' = -sign(b) + sign(a - b)
z' = sign(b)
simulate until 4
