# Jobs that fork
# Actions may have long names. Words are then written with spaces.
Job -> fork.(Job | Job) + work.done.0
terms Job to 5
coeff Job at fork work work done done
sample Job at 8 seed 1
