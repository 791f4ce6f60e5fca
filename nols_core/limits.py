"""Every size limit, in one place. docs/limits.md explains them."""

from .errors import InstanceError

# Files, links and texts.
FILE_BYTES = 32 * 2**20
XLSX_UNPACKED_BYTES = 64 * 2**20
LINK_CHARACTERS = 8000
LINK_UNPACKED_BYTES = 2**20
NESTING = 20
NAME_LENGTH = 200
TEXT_LENGTH = 5000

# The size of an instance.
ELEMENTS = 50_000
POINTS = 200_000
CELLS = 5_000_000  # set memberships, or the entries of a matrix of numbers
SPREADSHEET_CELLS = 2_000_000
GROUPS = 2_000
EXPLICIT_BASES = 5_000
VECTOR_ELEMENTS = 2_000  # linear matroids, and the objectives with no closed form for g
DIMENSION = 64
TABLE_ELEMENTS = 12  # an objective that lists the value of every subset

# The work and the memory of a run.
RANK = 1_000
SUBSET_SUM_RANK = 16  # exact g without a closed form, which is a sum over all subsets
SCAN_WORK = 2_000_000_000  # array entries touched in one scan of all swaps
SUBSET_WORK = 100_000_000  # values of f in one scan of all swaps
BIG_SWAP_ROWS = 2_000_000  # rows of bigger swaps in one scan
TABLED_GAINS = 2**24  # elements × subsets of a base in a table of gains, at 8 bytes each
INNER_RUNS = 2_000
TRACE_EVENTS = 500_000
TRACE_NUMBERS = 10_000_000  # gains and probabilities in a trace, at some 40 bytes each
ENUMERATED_BASES = 50_000
LISTED_MEMBERS = 5_000_000  # elements over all the bases that are held at once


def require(amount: float, limit: float, what: str, advice: str = "") -> None:
    """Raise InstanceError if `amount` exceeds `limit`. The message calls the amount `what`, and ends with `advice`."""
    if amount > limit:
        shown = f"{amount:,.0f}" if amount < 1e15 else "over 10^15"
        raise InstanceError(f"Too large: {what} is {shown} and the limit is {limit:,.0f}. {advice}".strip())
