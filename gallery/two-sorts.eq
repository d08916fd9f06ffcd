# Two sorts of atom
# Trees whose levels alternate between the sorts.
vars x, y
R = X * SET(B)
B = Y * SET(R)
terms R to 5
list R at (2, 1)

# A restriction may speak of each sort.
terms restrict(SET(x) * SEQ(y), x >= 2 and y mod 2 = 1) to 4
