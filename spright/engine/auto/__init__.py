"""method="auto": SPRIGHT that sizes its own design. Begin with `run`, which holds the loop.

One stage of the loop, in order:

    growth         chooses a shape: groups, bins and offsets
    bins           reads it, keeping the samples of the shape before
    search         has each bin put an index forward (with soft_decoding and guessing)
    fit, prices    weigh the evidence for an index against what it must show
    peeling        takes the indices that pay, refits, and drops those that no longer do
    outliers       sets wild answers aside
    judge          tests whether what is left is noise (with noise_tests and decimals)

How a run ends:

    table          reads all 2^n values, when that is no dearer
    answer         turns a fit or a table into terms, figures and a sentence
    unseen         estimates R^2 at points that were not read
    dense          serves functions that are not sparse: regression, a target R^2, a warning
    corners        reads all zeros and all ones, for Shapley values

At large n, the loop first runs on a subspace:

    naming         says when that pays, and how large the subspace is
    lifting        finds the other bits of each index (with signs), and tests the answer

`request` holds the arguments and `record` the trace. With `max_degree`, all of the above works on
the short names that `space` gives to indices, and `audit` checks the claim at the end.
"""
