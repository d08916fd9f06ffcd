# Random functions
# A function from the labels to themselves is a set of cycles of trees.
T = X * SET(T)
F = SET(CYC(T))
terms F to 8
sample F at 25 seed 1
