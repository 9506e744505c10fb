# A server of rate 1 serves the longest of three queues. Their total falls from 6 at rate 1, and they become equal.
var a = 3; var b = 2; var c = 1
a' = if a > max(b, c) then -1 else 0
b' = if b > max(a, c) then -1 else 0
c' = if c > max(a, b) then -1 else 0
simulate until 4.5
