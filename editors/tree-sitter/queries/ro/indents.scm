; inherits: rome_common
