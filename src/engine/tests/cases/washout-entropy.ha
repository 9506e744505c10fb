# An effect of a concentration that decays below the smallest number. Closed form.
var C = 1; var E = 0
C' = -C
E' = (if C > 0 then -C * log(C) else 0)
simulate until 1000
