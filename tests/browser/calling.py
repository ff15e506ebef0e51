"""The page's calls, answered in this process: no browser and no socket."""

from pathlib import Path

import docx
import msgspec

from docx_grid.plan.options import options_for
from docx_grid.server.calls import Answers, Call
from docx_grid.server.saving import OpenFile
from docx_grid.server.session import Session
from docx_grid.server.tables import Styles
from tests.making import save


class Page:
    """Each method that it lacks is a call, and gives the reply as the page reads it."""

    def __init__(self, holder, style=None, **asked):
        source = holder if isinstance(holder, Path) else save(holder)
        file = OpenFile(source, Path("out" + source.suffix))
        self._answers = Answers(
            file, Session(file.document, Styles(style, (), options_for(style, **asked)))
        )
        self.table, self.revision, self.window = 0, 0, {"last": 99}

    def send(self, name, /, **arguments):
        fields = {"table": self.table, "revision": self.revision, "window": self.window}
        call = msgspec.convert({"name": name, "arguments": arguments, **fields}, Call)
        reply = msgspec.json.decode(msgspec.json.encode(self._answers.reply(call)))
        self.revision = reply["revision"]
        return reply

    def __getattr__(self, name):
        def call(**arguments):
            reply = self.send(name, **arguments)
            assert "refusal" not in reply, reply["refusal"]
            return reply

        return call

    def refusal(self, name, /, **arguments):
        return self.send(name, **arguments)["refusal"]["message"]

    def type(self, at, text, *marks):
        return self.write(at=at, blocks=[{"runs": [{"text": text, "marks": marks}]}])

    def cells(self):
        """By their top left corners."""
        bands = self.look()["view"]["bands"]
        return {tuple(each["area"][:2]): each for band in bands for each in band["cells"]}

    def rows(self):
        found = {}
        for (row, _), each in self.cells().items():
            lines = ("".join(run["text"] for run in b.get("runs", ())) for b in each["blocks"])
            found.setdefault(row, []).append("\n".join(lines))
        return list(found.values())

    def about(self, row, column, area=None):
        area = area or [row, column, row + 1, column + 1]
        return self.describe(area=area, at=[row, column], with_constraints=True)["result"]

    def attributes(self, *where):
        return {each["name"]: each for each in self.about(*where)["attributes"]}

    def saved(self):
        self.save()
        return docx.Document("out.docx").tables
