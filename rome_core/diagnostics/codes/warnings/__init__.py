"""Needless text"""
