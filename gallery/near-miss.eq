# A near miss
# Sine and tangent almost commute.
check sin(tan(x)) = tan(sin(x))
