# Two counters
# Merged, they accept a language that is not context free.
S -> a.X
X -> a.(X | X) + b.0
T -> c.Y
Y -> c.(Y | Y) + d.0
terms S | T to 6
coeff S | T at aacbbd

# One more name makes the merge a process of its own.
U -a-> X * T
U -c-> S * Y
check U = S | T
