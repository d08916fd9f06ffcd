# Size or number of components?
# In a constructor, card counts components: permutations with two cycles or more.
A = SET(CYC(X), card >= 2)

# In restrict, size counts labels: permutations of two labels or more.
B = restrict(SET(CYC(X)), size >= 2)
check A = B
