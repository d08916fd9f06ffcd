# Kepler’s first law
# A planet at (p, q) obeys the inverse square law.
p'' = -p/(p^2 + q^2)^(3/2), p(0) = 1, p'(0) = 0
q'' = -q/(p^2 + q^2)^(3/2), q(0) = 0, q'(0) = 1/2

# Its distance from the sun is linear in p: the orbit is a conic.
check sqrt(p^2 + q^2) = 1/4 + 3/4 * p
