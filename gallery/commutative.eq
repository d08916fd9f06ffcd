# Does order matter?
# A series is commutative when a word’s weight depends only on its letters.
A -> a.(A | A) + a.0
B -> b.B + b.0
check commutative A | B

X -> a.(X | X) + b.0
check commutative X
