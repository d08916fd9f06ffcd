# The counter with weights
# An action is a derivation: a takes Qⁿ to n Qⁿ⁺¹, and b takes it to n Qⁿ⁻¹.
P -a-> Q
Q -a-> Q^2
Q -b-> 1
coeff P at aabb

# It has the series of the plain counter.
S -> a.X
X -> a.(X | X) + b.0
check S = P
