"""Text files whose columns were lined up with spaces or tabs."""

import pytest

from tests.data.test_files import Made


@pytest.mark.parametrize(
    ("text", "rows", "warns"),
    [
        (f"Site{'Mass':>60}\nAsh{'1.5':>61}\nElm{'22.0':>61}\n", "Site|Mass/Ash|1.5/Elm|22.0", 0),
        ("Item      Net sum\n----  ---\nDay pass    1,200\nDay care    3,400\n",
         "Item|Net sum/Day pass|1,200/Day care|3,400", 0),
        ("Site   May  June\nAsh            2\nElm      3\n", "Site|May|June/Ash||2/Elm|3|", 0),
        ("           mpg cyl\nRX4 Wagon 21.0   6\nAnt       22.8  12\n",
         "|mpg|cyl/RX4 Wagon|21.0|6/Ant|22.8|12", 0),
        ("Name  Sum\nA long one  1\nB  22\n", "Name|Sum/A long one|1/B|22", 1),
        ("Item\t\t\tA\tB\nPass\t\t4\t\t7\nLocker, big\t1\t\t2\n",
         "Item|A|B/Pass|4|7/Locker, big|1|2", 0),
        ("Item\t\tA\tB\nPass\t\t\t7\nLocker, big\t1\t2\n", "Item|A|B/Pass||7/Locker, big|1|2", 1),
        ("a\tb\tc\nx\t\t1\ny\t2\n", "a|b|c/x||1/y|2|", 0),
        ("\tb\tc\nx\t\t1\ny\t2\t\n", "|b|c/x||1/y|2|", 0),
        ("Name\nLee  Al\nWu   Bo\n", "Lee|Al/Wu|Bo", 1),
        ("a,  b\nx,  2\n", "a|b/x|2", 0),
        ("a,b\nx  y,2\nz  w,3\n", "a|b/x  y|2/z  w|3", 0),
    ],
)  # fmt: skip
def test_each_figure_falls_under_its_heading(text, rows, warns):
    made = Made(text)
    assert ("/".join(map("|".join, made.rows)), bool(made.warnings)) == (rows, warns)


def test_a_title_and_a_note_stay_whole():
    made = Made("Mass of all the trees\n\nSite  Mass\nAsh    1.5\nElm   22.0\nSource: our own\n")
    assert (made.caption, made.notes) == ("Mass of all the trees", ["Source: our own"])
    assert made.rows == [["Site", "Mass"], ["Ash", "1.5"], ["Elm", "22.0"]]
