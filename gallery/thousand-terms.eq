# A thousand terms
# Every digit is exact. Click a number to copy it whole.
P = SET(SET(X, card >= 1))
terms P to 1000
