// The shapes of the page's state, and of the data that `exactlp/player` writes. No code runs here.

/**
 * Everything that the page is drawn from.
 * @typedef {object} State
 * @property {Run} run
 * @property {Look} look What is on the screen. The run holds all the data for it.
 * @property {Look} wanted What the user has last asked for. The lab must fetch it first.
 * @property {Sketch | null} sketch The cycle that the user is picking, or has given as an answer.
 * @property {boolean} playing
 */

/**
 * @typedef {object} Look
 * @property {number} frame The moment before a step, counted from 0, or after the last.
 * @property {number} contender The one that is drawn. 0 is the step's own cycle.
 * @property {string} tab
 * @property {string} labels "plain", "residual" or "weights".
 * @property {string} shown "alone", "both" or "overlay"; or a chart: "lemma" or "phases".
 * @property {boolean} rescale
 * @property {boolean} halo
 * @property {boolean} ask Whether each step is a question first.
 * @property {boolean} revealed Whether this frame's question has been answered.
 * @property {boolean} presenting
 * @property {string} [stop] Of the tour.
 */

/**
 * From `run_data.py`. In the lab, `moments` and `views` hold only what the look needs.
 * @typedef {object} Run
 * @property {string} title
 * @property {string} subject The problem's name and size. A step is animated only if they stay.
 * @property {string} status
 * @property {number} stepCount
 * @property {string} summary
 * @property {string} constants
 * @property {string} outcome
 * @property {string} table HTML, in which all names are escaped.
 * @property {string} plot SVG, likewise.
 * @property {string} cycleWord
 * @property {string} quantity
 * @property {string | null} factor By which a period shrinks the run, if that is proved.
 * @property {string[]} zooms By what each rescaled frame divides the distance from the limit.
 * @property {number[]} magnifications For the animation: −log₁₀ of those.
 * @property {number} power
 * @property {boolean} rounds
 * @property {number} haloWidth
 * @property {string | null} bold How many arcs a bold one stands for.
 * @property {Marks | null} conflict The arcs that make the network infeasible.
 * @property {boolean} isEmpty
 * @property {boolean} hasSupplies
 * @property {boolean} hasDrawing Of a network, or of a region.
 * @property {boolean} hasNetwork
 * @property {boolean} hasWeights
 * @property {string[]} pictures What a look may have as `shown`.
 * @property {Record<number, Moment>} moments
 * @property {View[]} views
 */

/**
 * From `moments.py`.
 * @typedef {object} Moment
 * @property {string} headline
 * @property {string} question
 * @property {string} title
 * @property {string} why
 * @property {string} [formula] What the scores of the cards are.
 * @property {boolean} hasChoice Whether a negative cycle is chosen here.
 * @property {boolean} isByHand
 * @property {Marks | null} arrival The step that has led here, in a drawn network.
 * @property {Card[]} contenders
 * @property {Card[]} choices For a step by hand, where there are no arcs to pick.
 * @property {Point | null} point
 * @property {Explanation | null} explanation
 */

/**
 * A cycle, as a drawing or a table shows it.
 * @typedef {object} Sketch
 * @property {Marks | null} [marks]
 * @property {string} [letter] Of its arrow in a region.
 * @property {({text: string, rises: boolean, blocks: boolean} | null)[] | null} [changes]
 */

/**
 * @typedef {object} CardTexts
 * @property {string} name It is empty for a long cycle, which is known by its drawing.
 * @property {string} walk
 * @property {Record<string, string> | null} entries
 * @property {string} [score]
 * @property {string} [exact]
 * @property {number} [share] How near its score comes to the best, from 0 to 1.
 * @property {string} [headline]
 *
 * @typedef {Sketch & CardTexts} Card
 */

/**
 * @typedef {object} Marks
 * @property {string[]} roles For each arc: "forward", "backward" or "idle".
 * @property {number[]} blocking
 * @property {string[]} raised
 */

/**
 * From `point_table.py`. The `numbers` are the lower bound, the value and the upper bound.
 * @typedef {object} Point
 * @property {{name: string, numbers: string[], share: number | null, isAtBound: boolean}[]} rows
 * @property {number} leftOut
 * @property {string | null} objective It is null if no point is feasible.
 */

/**
 * From `explanation.py`.
 * @typedef {object} Explanation
 * @property {string[]} recipe
 * @property {number} current
 * @property {string[]} paragraphs
 * @property {string} key What the drawing's labels are.
 * @property {{heading: string, cells: string[]} | null} column More for the table of the point.
 * @property {{title: string, values: string[][], leftOut: number} | null} multipliers
 */

/**
 * From `views.py`. Lists are by frame, and then in the order of the drawing's parts.
 * @typedef {object} NetworkView
 * @property {"network"} kind
 * @property {string} shown
 * @property {string} name
 * @property {string} svg
 * @property {[number, number]} stretch
 * @property {string[]} nodes
 * @property {number[]} costArcs The arc of each cost's label.
 * @property {number[]} noteNodes The node of each note.
 * @property {Record<string, [string, number, string][][]>} labels Text, halo and exact value.
 * @property {string[][]} notes
 * @property {number[][]} inner
 * @property {string[][]} raised
 * @property {string[]} costs
 * @property {boolean[][][]} open Whether an arc has room forward, and backward.
 * @property {string[][]} residualCosts
 *
 * @typedef {object} OverlayView
 * @property {"overlay"} kind
 * @property {string} shown
 * @property {string} name
 * @property {string} svg
 * @property {string[][]} raised
 * @property {number[][]} inner
 *
 * @typedef {object} RegionView
 * @property {"region"} kind
 * @property {string} shown
 * @property {string} name
 * @property {Record<number, string[]>} pictures At each frame: as it is, and rescaled.
 *
 * @typedef {object} ChartView
 * @property {"chart"} kind
 * @property {string} shown
 * @property {Record<number, string>} pictures At each frame.
 *
 * @typedef {NetworkView | OverlayView | RegionView | ChartView} View
 */

export {};
