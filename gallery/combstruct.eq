# Pasted from Maple
# A labelled combstruct specification runs as it is.
{H = Union(Z, Set(H, card >= 2))}

# Hierarchies: Schröder’s fourth problem.
terms H to 10
list H at 3
