# A fractional power of a concentration that decays below the smallest number. Closed form: an exponential.
var C = 1; var E = 0
C' = -C
E' = C^1.5
simulate until 1000
