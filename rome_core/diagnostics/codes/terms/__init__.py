"""Terms"""
