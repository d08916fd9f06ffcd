# Stirling’s triangles
# A mark counts a parameter. Here u counts the blocks of a partition,
marks u
terms SET(u * SET(X, card >= 1)) to 7

# and here the cycles of a permutation.
terms SET(u * CYC(X)) to 7
