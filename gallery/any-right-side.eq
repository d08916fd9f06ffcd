# Any right-hand side
# The equation need not be polynomial: it compiles to a system that is.
f' = x * exp(f), f(0) = 0
terms f to 12
system f
check f = -log(1 - x^2/2)
