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


def code_point(text: str) -> int:
    """Of the first character, or 0 if there is none."""
    return ord(text[0]) if text else 0


def character(code: int) -> str:
    """The replacement character stands for a number that is none's."""
    return chr(code) if code < 0xD800 or 0xE000 <= code <= 0x10FFFF else "\ufffd"
