# A Hodgkin-Huxley neuron whose rates are 0 / 0 at -40 and -55 mV. Reference: a fine integration with the limits filled in.
var V = -65; var m = 0.05; var h = 0.6; var n = 0.32
let am = 0.1 * (V + 40) / (1 - exp(-(V + 40) / 10))
let an = 0.01 * (V + 55) / (1 - exp(-(V + 55) / 10))
V' = 10 - 120 * m^3 * h * (V - 50) - 36 * n^4 * (V + 77) - 0.3 * (V + 54.4)
m' = am * (1 - m) - 4 * exp(-(V + 65) / 18) * m
h' = 0.07 * exp(-(V + 65) / 20) * (1 - h) - h / (1 + exp(-(V + 35) / 10))
n' = an * (1 - n) - 0.125 * exp(-(V + 65) / 80) * n
location R {}
R -> R when V rises to 0
simulate until 60, tolerance 1e-6
