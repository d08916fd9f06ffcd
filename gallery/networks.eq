# Networks and hierarchies
# Two different recursions, and a simple law between their counts.
N = X + S + P
S = SET(X + P, card >= 2)
P = SET(X + S, card >= 2)
H = X + SET(H, card >= 2)
check N = 2 * H - X
