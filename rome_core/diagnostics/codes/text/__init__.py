"""Text and syntax"""
