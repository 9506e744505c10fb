# An effect of a concentration that decays below the smallest number. Closed form.
var C = 1; var E = 0
C' = -C
E' = sqrt(C)
simulate until 1000
