"""Names and modules"""
