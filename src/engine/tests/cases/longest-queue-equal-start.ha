# A server of rate 1 serves the longest of three equal queues, so each falls at 1 / 3.
var a = 1; var b = 1; var c = 1
a' = if a >= b and a >= c then -1 else 0
b' = if b > a and b >= c then -1 else 0
c' = if c > a and c > b then -1 else 0
simulate until 1.5
