# Set partitions
# A partition is a set of non-empty blocks. The counts are the Bell numbers.
P = SET(SET(X, card >= 1))
terms P to 12
list P at 4

# Take away the block that holds one more label, and a partition is left.
check P' = SET(X) * P
