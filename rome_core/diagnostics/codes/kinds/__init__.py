"""Kinds and written types"""
