"""Records, variants and predicates"""
