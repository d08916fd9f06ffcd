# Finding relations
# Every relation shown is proved.
s = sin(x)
c = cos(x)
d = cos(2x)
relations s, c, d to 2
