# Bernoulli numbers
# The denominator is 0 at 0, but the quotient cancels.
b = x/(exp(x) - 1)
terms b to 14
check x * b' = (1 - x) * b - b^2
