# Counting trees
# A tree is a root with a set of trees below it.
T = X * SET(T)
terms T to 8

# Sets of cycles of trees are as many as sequences of trees.
check SET(CYC(T)) = SEQ(T)

# Sets of trees are not. Change anything: the answers follow.
check SET(T) = SEQ(T)
