"""Limits of the checker"""
