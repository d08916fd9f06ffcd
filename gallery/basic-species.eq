# Sets, sequences and cycles
# X is one labelled atom. On n labels there is one set,
terms SET(X) to 8
# there are n! sequences,
terms SEQ(X) to 8
# and (n − 1)! cycles.
terms CYC(X) to 8
list CYC(X) at 4

# A product shares the labels out between its two parts.
terms X * X to 4
terms SET(X) * SET(X) to 8
