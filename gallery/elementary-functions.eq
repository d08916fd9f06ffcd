# Elementary functions
# All of these solve polynomial differential equations.
terms sec(x) + tan(x)
terms sech(x) + tanh(x)
taylor arcsin(x) + arctan(x) to 7
taylor arsinh(x) + artanh(x) to 7

# The error function, without its irrational factor.
erf0 = integral(exp(-x^2))
taylor erf0 to 9

# Keeping the odd terms stays within the class.
check restrict(exp(x), size mod 2 = 1) = sinh(x)
