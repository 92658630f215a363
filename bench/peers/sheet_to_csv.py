"""Writes the rows of a workbook of the mixed table as CSV. openpyxl would take minutes for a million of them."""
import datetime
import re
import sys
import zipfile

VALUE = re.compile(r'(?:<v>|preserve">)([^<]*)')
DAY_ZERO = datetime.datetime(1899, 12, 30)


def moment(serial):
    return str(DAY_ZERO + datetime.timedelta(seconds=round(float(serial) * 86400)))


with zipfile.ZipFile(sys.argv[1]) as archive, open(sys.argv[2], "w") as output:
    with archive.open("xl/worksheets/sheet1.xml") as sheet:
        rest = ""
        while piece := sheet.read(1 << 22):
            *rows, rest = (rest + piece.decode()).split("</row>")
            for row in rows:
                values = VALUE.findall(row) + [""]
                if values[0] != "id":
                    output.write(",".join([*values[:5], moment(values[5])[:10], moment(values[6]), values[7]]) + "\n")
