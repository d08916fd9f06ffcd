# Left derivatives
# diff(P, a) gives each word w the weight that P gives aw.
S -> a.X
X -> a.(X | X) + b.0
check diff(S, a) = X

# Leibniz’s rule holds for the shuffle product.
check diff(X^2, b) = 2 * X
