# The shuffle inverse
# A series with a final weight other than 0 has an inverse.
S -a-> S^2 + 1
S -b-> 3 * S
final S = 2

# Its rules are those of S, times −U².
U -a-> -(S^2 + 1) * U^2
U -b-> -3 * S * U^2
final U = 1/2
check S * U = 1
check U = 1 / S

# Without the minus sign it fails at once.
V -a-> (S^2 + 1) * V^2
V -b-> 3 * S * V^2
final V = 1/2
check S * V = 1
