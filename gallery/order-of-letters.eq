# The order of letters
# Derivations need not commute. The first letter acts first.
X -b-> Y
Y -a-> 1
Y -b-> 1
coeff X at ab
coeff X at ba
