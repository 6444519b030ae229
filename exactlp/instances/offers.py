"""The built-in problems that the lab offers, the first by default: a title and a sentence each."""

ON_OFFER = {
    "figure1": ("Figure 1", "The paper's flow network: three cycles take turns for ever."),
    "figure2": ("Figure 2", "Its planar dual, a tension network: the same run, made of cuts."),
    "zigzag": ("Zigzag", "A linear program in integers, whose path never reaches the corner."),
    "tetrahedron": ("Tetrahedron", "An endless run among only seven cycles, to check by hand."),
    "tetrahedron-tension": ("Tetrahedron as a tension", "The same run as cuts, on four nodes."),
    "tetrahedron:8": ("Integer tetrahedron", "From a start of Fibonacci numbers, the run ends."),
    "fibonacci:12": ("Figure 1 in integers", "With Fibonacci numbers as bounds, the run ends."),
    "compact": ("Compact", "An endless run on 9 nodes and 17 arcs, none of them bold."),
    "queyranne": ("Queyranne's network", "The fattest augmenting path rule never ends on it."),
    "zwick": ("Zwick's network", "Badly chosen paths never end, and miss the maximum flow."),
}
