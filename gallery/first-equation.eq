# A first differential equation
# The terms are the derivatives at 0: here, the tangent numbers.
f' = 1 + f^2, f(0) = 0
terms f to 11
taylor f to 11
check f = sin(x)/cos(x)
