# Lists, empty or not
N = X + X * N
terms N to 8
check SEQ(X) = 1 + N
