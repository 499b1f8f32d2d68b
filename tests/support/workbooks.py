"""xlsx files written by hand, which can hold what a library would refuse to write."""

import io
import zipfile

import openpyxl

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def workbook(rows, merged=(), shared_texts="", more_rows=""):
    def cell(value):
        return "<c/>" if value == "" else f'<c t="inlineStr"><is><t>{value}</t></is></c>'

    data = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows) + more_rows
    merges = "".join(f'<mergeCell ref="{each}"/>' for each in merged)
    parts = {
        "xl/worksheets/sheet1.xml": f"<worksheet {_MAIN}><sheetData>{data}</sheetData><mergeCells>{merges}</mergeCells></worksheet>",
        "xl/sharedStrings.xml": f"<sst {_MAIN}>{shared_texts}</sst>",
    }
    openpyxl.Workbook().save(blank := io.BytesIO())
    with (
        zipfile.ZipFile(blank) as old,
        zipfile.ZipFile(made := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name, content in ({name: old.read(name) for name in old.namelist()} | parts).items():
            new.writestr(name, content)
    return made.getvalue()
