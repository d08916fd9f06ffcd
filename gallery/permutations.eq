# Permutations and derangements
# A permutation is a set of cycles.
check SET(CYC(X)) = SEQ(X)

# A derangement has no cycle of length 1.
D = SET(CYC(X, card >= 2))
terms D
list D at 4
check SET(X) * D = SEQ(X)
