"""Strings and numbers as text."""

ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"'}
_ESCAPED = {ord(character): "\\" + letter for letter, character in ESCAPES.items()}


def quote(value: str) -> str:
    return f'"{value.translate(_ESCAPED)}"'


# Python refuses to convert more digits than its limit at once, and the limit can be as low as 640.
_SAFE_DIGITS = 600


def number(numeral: str) -> int:
    if len(numeral) <= _SAFE_DIGITS:
        return int(numeral)
    half = len(numeral) // 2
    scale: int = 10**half
    return number(numeral[:-half]) * scale + number(numeral[-half:])


def digits(value: int) -> str:
    """`str(value)`, for a natural number of any size."""
    if value.bit_length() <= 3 * _SAFE_DIGITS:
        return str(value)
    half = value.bit_length() // 7
    high, low = divmod(value, 10**half)
    return digits(high) + digits(low).zfill(half)
