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


@pytest.mark.parametrize(("letters", "shape"), [("x", "acc"), ("AB", "bar")])
def test_a_line_over_one_letter_is_an_accent_and_over_more_is_a_bar(letters, shape):
    mathml = f"<math><mover><mi>{letters}</mi><mo>¯</mo></mover></math>"
    (found,) = etree.fromstring(equation_of(etree.fromstring(mathml)).office_math)
    assert etree.QName(found).localname == shape


@pytest.mark.parametrize(("sign", "limits"), [("∫", "msubsup"), ("∑", "munderover")])
def test_limits_with_no_stated_place_stand_beside_an_integral_and_around_a_sum(sign, limits):
    mathml = f"<mrow><{limits}><mo>{sign}</mo>{X}{N}</{limits}>{X}</mrow>"
    equation = equation_of(etree.fromstring(f"<math>{mathml}</math>"))
    unplaced, count = re.subn(rb"<\w+:limLoc [^>]*/>", b"", equation.office_math)
    assert count == 1
    assert written(equation._replace(office_math=unplaced)) == mathml


def test_office_math_takes_one_character_for_each_bracket():
    mathml = f'<math><mfenced open="[ " close="] ">{X}</mfenced></math>'
    found = etree.fromstring(equation_of(etree.fromstring(mathml)).office_math)
    assert [found.find(f".//{{*}}{end}Chr").values() for end in ("beg", "end")] == [["["], ["]"]]
