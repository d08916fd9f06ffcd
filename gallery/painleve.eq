# Painlevé’s second equation
# A Bäcklund transformation takes a solution to one for the next parameter.
p'' = 2 * p^3 + x * p, p(0) = 1, p'(0) = 1
q'' = 2 * q^3 + x * q + 1, q(0) = -5/4, q'(0) = -7/16
check q = -p - 1/(2 * p^2 + 2 * p' + x)
