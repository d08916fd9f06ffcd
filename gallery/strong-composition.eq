# Composition with a constant term
# G(0) need not be 0 in F(G), if F is a polynomial in that variable.
vars x, y
F = y^2 * SET(x) + y * CYC(x)
terms F(x * y, SET(x)) to 4

# A bound on the components makes a polynomial too.
G = SET(x, card <= 3)
terms G(SET(x), y) to 4

# This is no polynomial in y, though each of its rows is one.
terms 1/(1 - x * y) to 4
