"""Fills holes, by a search that their types direct.

hole -> goal -> rules -> derivations, best first -> examples -> tidy term -> trial in place

The search only proposes. What is offered has been checked by inference, where it is to stand.
"""
