# Merge is shuffle
# A merge interleaves its parts in all ways, and the ways are counted.
A -> a.b.0
terms A | a.0 to 3

# The expansion law, and a merge of equal parts.
check a.0 | b.0 = a.b.0 + b.a.0
check a.0 | a.0 | a.0 = 6 * a.a.a.0
