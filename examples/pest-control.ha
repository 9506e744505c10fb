# Whenever pests reach a threshold, the
# farmer sprays them and releases predators.
model "Pest control"
param threshold = 3 in [1.5, 6]
param kill = 0.6 in [0.1, 0.9]
param release = 0.1 in [0, 1]
var pests = 0.5
var predators = 0.1

pests' = pests * (1 - predators)
predators' = 0.25 * predators * (pests - 2.5)

on pests >= threshold do pests := (1 - kill) * pests,
  predators := predators + release

simulate until 20
