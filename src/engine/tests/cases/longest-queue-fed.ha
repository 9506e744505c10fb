# A server of rate 1 serves the longest of three queues, each fed at 0.2. They become equal, and their total falls
# from 6 at 0.4.
var a = 3; var b = 2; var c = 1
a' = 0.2 - (if a >= b and a >= c then 1 else 0)
b' = 0.2 - (if b > a and b >= c then 1 else 0)
c' = 0.2 - (if c > a and c > b then 1 else 0)
simulate until 10
