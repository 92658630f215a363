"""Prints each exported file as a line of JSON rows, the header first, using readers that are not ours."""
import csv
import datetime
import json
import sys
from html.parser import HTMLParser


def read_delimited(path, delimiter):
    csv.field_size_limit(1 << 30)
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=delimiter, strict=True))


def read_objects(path, as_lines):
    def load(text):
        return json.loads(text, parse_int=str, parse_float=str)

    with open(path, encoding="utf-8") as file:
        objects = [load(line) for line in file] if as_lines else load(file.read())
    return [list(objects[0])] + [list(each.values()) for each in objects]


class TableReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.rows = []
        self.in_cell = False

    def handle_starttag(self, tag, attrs):
        assert not self.in_cell, f"<{tag}> inside a cell"
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append(None if ("class", "null") in attrs else "")
            self.in_cell = True

    def handle_endtag(self, tag):
        self.in_cell = False

    def handle_data(self, data):
        if self.in_cell:
            self.rows[-1][-1] += data


def read_html(path):
    reader = TableReader()
    with open(path, encoding="utf-8") as file:
        reader.feed(file.read())
    return reader.rows


def read_workbook(path):
    """For each sheet by name, its cells as [type, value]."""
    import openpyxl
    from openpyxl.utils.escape import unescape

    def cell_of(cell):
        value = cell.value
        if isinstance(value, (datetime.datetime, datetime.time)):
            value = str(value)
        elif isinstance(value, str):
            value = unescape(value)
        return None if value is None else [cell.data_type, value]

    book = openpyxl.load_workbook(path)
    return {sheet.title: [[cell_of(cell) for cell in row] for row in sheet.rows] for sheet in book}


def read_xml(path):
    from xml.etree import ElementTree

    nil = "{http://www.w3.org/2001/XMLSchema-instance}nil"
    rows = ElementTree.parse(path).findall("result/row")
    values = [[None if field.get(nil) else field.text or "" for field in row] for row in rows]
    return [[field.get("name") for field in rows[0]], *values]


READERS = {
    "xml": read_xml,
    "csv": lambda path: read_delimited(path, ","),
    "tsv": lambda path: read_delimited(path, "\t"),
    "json": lambda path: read_objects(path, False),
    "jsonl": lambda path: read_objects(path, True),
    "html": read_html,
    "xlsx": read_workbook,
}

for name in sys.argv[1:]:
    print(json.dumps(READERS[name.rsplit(".", 1)[1]](name)))
