# Implicit equations
# Lambert’s function counts trees, up to signs.
solve w * exp(w) = x, w(0) = 0
terms w to 8
T = X * SET(T)
check w = -T(-x)

# A reciprocal is the simplest implicit function.
solve r * cos(x) = 1, r(0) = 1
check r = sec(x)
