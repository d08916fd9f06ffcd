# Series-parallel graphs
# A graph is one edge, or graphs in series, or graphs in parallel.
Y1 = X + Y2 + Y3
Y2 = SEQ(X + Y3, card >= 2)
Y3 = SET(X + Y2, card >= 2)
terms Y1

# The same, as equations between power series.
y1 = x + y2 + y3
y2 = 1/(1 - (x + y3)) - 1 - (x + y3)
y3 = exp(x + y2) - 1 - (x + y2)
check Y1 = y1
