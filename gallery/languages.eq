# The same language?
# For unambiguous processes, counting runs decides it.
P -> a.P + b.0
Q -> a.a.Q + a.b.0 + b.0
check language P = Q

R -> a.a.R + b.0
check language P = R
