# Two large systems
# Five species that depend on one another,
A0 = X * SEQ(A1) + A0 * A1
A1 = X + X * CYC(A2)
A2 = X + X * CYC(A3)
A3 = X * SEQ(A4) + A4 * A4
A4 = X + SEQ(A0, >= 2)

# and the same five, written differently.
B0 = X * SET(CYC(B1)) + B1 * B0
B1 = X * (1 + B2 + CYC(B2, >= 2))
B2 = X * (1 + B3 + CYC(B3, >= 2))
B3 = X * SET(CYC(B4)) + B4 * B4
B4 = X + B0^2 * L4
L4 = 1 + B0 * L4
check A0 = B0
