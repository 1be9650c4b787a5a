"""Kind inference: from written types to the paper's, in which every map is explicit."""
