"""Usage: pyodbc_export.py CONNECTION SQL FILE. Exports with pyodbc and the csv module."""
import csv
import sys

import pyodbc

connection_string, sql, path = sys.argv[1:]
connection = pyodbc.connect(connection_string)
# As pyodbc's documentation advises for these drivers, and faster than its default of UTF-16.
connection.setdecoding(pyodbc.SQL_WCHAR, encoding="utf-8", ctype=pyodbc.SQL_CHAR)
cursor = connection.execute(sql)
with open(path, "w", newline="", encoding="utf-8") as file:
    writer = csv.writer(file, lineterminator="\n")
    while rows := cursor.fetchmany(2048):
        writer.writerows(rows)
