"""Limits on input. They make a hostile or mistyped file fail at once; see docs/files.md."""

MAX_FILE_BYTES = 256 * 2**20  # after decompression
MAX_LINES = 12_000_000
MAX_CELLS = 20_000_000  # of a workbook
MAX_MERGED_CELLS = 5_000_000
MAX_GRAPH_CHARACTERS = 50_000_000  # its tree needs much memory for each
MAX_NODES = 1_000_000
MAX_ARCS = 10_000_000
MAX_PRIMES = 50_000_000  # in the names of parallel arcs; 10,000 of them need just fewer
MAX_DIGITS = 100_000  # of one number, or of the value of one expression
MAX_TOTAL_DIGITS = 500_000_000  # of the distinct numbers of one file, written out in full
MAX_EXPONENT = 20_000
MAX_NESTING = 50
MAX_TOKENS = 20_000  # of one expression
MAX_DEGREE = 16
MAX_POWER = 100  # of the weights 1/residual^power
MAX_RADICAND_DIGITS = 300
MAX_NESTED_DIGITS = 3000  # of an irrational under a root, or of the polynomial of a CRootOf
MAX_NUMBER_SECONDS = 10  # for finding the field of one number


# Of a statement in symbols.
MAX_STATEMENT_LENGTH = 2000
MAX_TERMS = 5000  # multiplied out
MAX_DEGREE_IN_A_SYMBOL = 1000
MAX_DECISION_SECONDS = 10
MAX_ENTRIES = 10_000_000  # of a list or an array in a comparison
