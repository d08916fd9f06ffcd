# A soliton
# This wave solves the Korteweg–de Vries equation, with y for time.
vars x, y
w = 2 * sech(x - 4y)^2
check diff(w, y) + 6 * w * diff(w, x) + diff(diff(diff(w, x), x), x) = 0
