# Izhikevich's neuron, in mV and ms. A reset
# cuts each spike off, and the spikes come in
# bursts.
model "Spiking neuron"
param I = 10 in [0, 30]  # the input current
# The voltage after a spike.
param c = -50 in [-70, -48]
param d = 2 in [0.5, 8]
var v = -65
var u = -13

v' = 0.04 * v^2 + 5 * v + 140 - u + I
u' = 0.02 * (0.2 * v - u)

on v >= 30 do v := c, u := u + d

simulate until 200
