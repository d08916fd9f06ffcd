# The counter
# The paper’s running example: a adds a copy of X, and b removes one.
S -> a.X
X -> a.(X | X) + b.0
terms S to 8

# Among the words a…ab…b it accepts only aⁿbⁿ, so no finite automaton does the same.
coeff S at aaaaabbbbb
coeff S at aaaaabbbb
list S at aabb
