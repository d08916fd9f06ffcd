# Increasing trees
# An integral puts the smallest label at the root.
T = integral(SET(T))
terms T
check T = CYC(X)
