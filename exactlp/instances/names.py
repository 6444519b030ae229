"""The names of the built-in problems. The command line reads them before it loads anything."""

FIXED = ("zigzag", "queyranne", "zwick", "compact")
WITH_BOLD_ARCS = ("figure1", "figure2", "tetrahedron", "tetrahedron-tension")
FAMILIES = ("fibonacci", "tetrahedron")  # each is followed by a colon and a number
NAMES = ", ".join(
    (*WITH_BOLD_ARCS[:2], "fibonacci:K", *FIXED, *WITH_BOLD_ARCS[2:], "tetrahedron:K")
)


def is_instance_name(name: str) -> bool:
    """Also for a family's name with a bad parameter, which `instance` then explains."""
    return name in FIXED + WITH_BOLD_ARCS or str(name).partition(":")[0] in FAMILIES
