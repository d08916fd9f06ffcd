# A first process
# A machine takes a coin, then serves tea or coffee, or starts again.
Machine -> coin.(tea.0 + coffee.0 + refund.Machine)

# Click a word to step through it.
terms Machine to 6
