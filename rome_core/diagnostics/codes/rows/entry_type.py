"""A field or a case has the wrong type.

A row gives each label one type. The message points to where the label got the other.
"""

EXAMPLE = """
type Server = Pi {'host := String, 'port := Nat}

local : Server
local = (#'host := "localhost", #'port := "80")
"""
FIXED = """
type Server = Pi {'host := String, 'port := Nat}

local : Server
local = (#'host := "localhost", #'port := 80)
"""
