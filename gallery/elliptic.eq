# Jacobi’s elliptic functions
# sn, cn and dn for the modulus 1/2.
s' = c * d, s(0) = 0
c' = -s * d, c(0) = 1
d' = -s * c/4, d(0) = 1

# The duplication formula.
check s(2x) = 2 * s * c * d/(1 - s^4/4)
