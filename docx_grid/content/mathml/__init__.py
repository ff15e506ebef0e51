"""Converts equations between Office Math and Presentation MathML.

No well-kept library goes both ways, and Microsoft's style sheets may not be shipped.
"""

MATHML = "http://www.w3.org/1998/Math/MathML"
OFFICE_MATH = "http://schemas.openxmlformats.org/officeDocument/2006/math"
# Each accent as Office Math has it, combining, and as MathML has it, spacing.
ACCENTS = {
    "\u0300": "`", "\u0301": "´", "\u0302": "^", "\u0303": "~", "\u0305": "¯", "\u0304": "¯",
    "\u0306": "˘", "\u0307": "˙", "\u0308": "¨", "\u030c": "ˇ", "\u20d7": "→",
}  # fmt: skip
