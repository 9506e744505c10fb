# A synapse decays for a thousand time constants between spikes. Closed form: each spike adds 1 / 1.5.
var g = 1; var q = 0; var next = 1000
g' = -g
q' = g^1.5
location R {}
R -> R when t >= next do g := g + 1, next := next + 1000
simulate until 3500
