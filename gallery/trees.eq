# Four kinds of tree
# Binary trees and ordered trees both give the Catalan numbers, times n!.
B = 1 + X * B^2
O = X * SEQ(O)
taylor B
check O = X * B

# Cayley’s trees have no order among the children.
T = X * SET(T)
terms T
sample T at 20 seed 1

# With one child at most, a tree is a list.
L = 1 + X * L
check L = SEQ(X)
