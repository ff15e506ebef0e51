"""Equations go between MathML, Office Math and light TeX with their shape."""

import re

import pytest
from lxml import etree

from docx_grid.content.mathml.read import UnknownMathError, equation_of
from docx_grid.content.mathml.write import mathml_of
from docx_grid.grid.model import Inset

X, N = "<mi>x</mi>", "<mn>2.5</mn>"


def written(equation):
    return re.sub("</?math[^>]*>", "", etree.tostring(mathml_of(equation), encoding="unicode"))


@pytest.mark.parametrize(
    ("mathml", "shape"),
    [
        (f"<mfrac>{X}{N}</mfrac>", "f"),
        (f'<mfrac linethickness="0">{X}{N}</mfrac>', "f"),
        (f"<msubsup>{X}{N}<mtext>a b</mtext></msubsup>", "sSubSup"),
        (f"<msqrt>{X}</msqrt>", "rad"),
        (f"<mroot>{X}{N}</mroot>", "rad"),
        (f'<mover accent="true">{X}<mo>¯</mo></mover>', "acc"),
        (f"<munder>{X}<mo>⏟</mo></munder>", "groupChr"),
        (f"<mrow><munderover><mo>∑</mo>{X}{N}</munderover>{X}</mrow>", "nary"),
        (f'<mrow><mo fence="true">[</mo>{X}<mo fence="true">)</mo></mrow>', "d"),
        (f"<mtable><mtr><mtd>{X}</mtd><mtd>{N}</mtd></mtr></mtable>", "m"),
        (f"<mmultiscripts>{X}<mprescripts/>{N}{X}</mmultiscripts>", "sPre"),
        ('<mi mathvariant="double-struck">R</mi><mo>&lt;</mo>', "r"),
    ],
)
def test_an_equation_comes_back_from_office_math(mathml, shape):
    equation = equation_of(etree.fromstring(f"<math>{mathml}</math>"))
    assert etree.QName(etree.fromstring(equation.office_math)[0]).localname == shape
    assert written(equation) == mathml


def test_light_tex_is_written_as_mathml():
    assert written(Inset("math", {}, r"\frac{x^{2.5}}{\log x}")) == (
        f"<mfrac><msup>{X}{N}</msup><mrow><mi>log</mi>{X}</mrow></mfrac>"
    )


@pytest.mark.parametrize("mathml", ["<apply><plus/></apply>", f"<mfrac>{X}</mfrac>"])
def test_what_office_math_cannot_say_is_refused(mathml):
    with pytest.raises(UnknownMathError):
        equation_of(etree.fromstring(f"<math>{mathml}</math>"))
