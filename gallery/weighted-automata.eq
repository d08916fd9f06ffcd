# Weighted automata
# Linear rules make a weighted automaton. V reads a binary numeral, with a for 0 and b for 1.
V -a-> V
V -b-> V + P
P -a-> 2 * P
P -b-> 2 * P
final P = 1
coeff V at babab

# The same automaton in another basis.
W -a-> W
W -b-> M
M -a-> 2 * M - W
M -b-> 3 * M - 2 * W
final M = 1
check V = W
