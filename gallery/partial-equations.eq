# Partial differential equations
# One equation for each variable. That they have a solution is checked first.
vars x, y
diff(f, x) = y * f, diff(f, y) = x * f, f(0) = 1
terms f to 4
check f = exp(x * y)
