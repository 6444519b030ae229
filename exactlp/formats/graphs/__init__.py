"""Graph files. Each syntax is parsed into a `Document`, from which `reader.py` makes a network.

networkx's readers cannot serve here. They round numbers to floats, drop what they do not know
without a word, and no time limit can stop them. The tests use them as referees.
"""
