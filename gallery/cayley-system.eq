# Cayley’s trees as a polynomial system
# D stands for exp(C), and E for 1/(1 − C).
C' = D * E, C(0) = 0
D' = D^2 * E, D(0) = 1
E' = D * E^3, E(0) = 1

T = X * SET(T)
check C = T
system T
