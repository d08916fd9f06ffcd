# Frozen: Cayley’s trees, 100% & more
T = X · SET(T)
terms T to 5
