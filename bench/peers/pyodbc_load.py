"""Usage: pyodbc_load.py CONNECTION SQL FILE. Loads a CSV file that has a header with a plain executemany."""
import csv
import sys

import pyodbc

connection_string, sql, path = sys.argv[1:]
connection = pyodbc.connect(connection_string)
with open(path, newline="", encoding="utf-8") as file:
    rows = [[field or None for field in row] for row in csv.reader(file)][1:]
connection.cursor().executemany(sql, rows)
connection.commit()
