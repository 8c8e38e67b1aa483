"""Formats that are not read, known by their first bytes so that a refusal can name them."""

import re

from spright.engine.checks import InputError

READ = "CSV, TSV, text, xlsx, xls, ods or npy"
_AFTER_COMMENTS = rb"(?:\s*[#%][^\n]*\n)*\s*"
_STARTS = {
    rb"\x80[\x02-\x05]": "a pickle, which could run code",
    rb"\x1f\x8b|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "a compressed file",
    rb"%PDF": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"PAR1[\x00-\x1f]": "a Parquet file",
    rb"ARROW1\x00|FEA1\x00": "an Arrow or Feather file",
    rb"\x89HDF": "an HDF5 file",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file",
    rb"SQLite format 3": "an SQLite database",
    rb"RD[AX][23]\n|X\n\x00\x00\x00": "an R data file",
    rb"\$FL[23]": "an SPSS file",
    rb"<stata_dta>": "a Stata file",
    rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*": "a SAS file",
    rb"\{\\rtf": "an RTF document",
    rb'[\s\[]*\{\s*"[^"\n]*"\s*:': "JSON",
    rb"(?i)\s*<(?:\?xml|!doctype|html|table)": "a web page or XML",
    _AFTER_COMMENTS + rb"\\(?:begin|documentclass)\b": "LaTeX",
    _AFTER_COMMENTS + rb"\.(?:i|o|mv|type|ilb)[ \t]": "a PLA file (Espresso's logic format)",
    _AFTER_COMMENTS + rb"\.model[ \t]": "a BLIF netlist",
    _AFTER_COMMENTS + rb"(?i:@relation)\s": "an ARFF file",
    rb"(?:c\b[^\n]*\n)*p [cd]nf \d": "a DIMACS formula",
    rb"##fileformat=VCF": "a VCF file",
    rb"%%MatrixMarket": "a Matrix Market file",
    rb">[^\n]*\n[A-Za-z*-]+\r?(?:\n|$)": "a FASTA file",
}
_ARCHIVE_PARTS = {
    "workbook.bin": "a binary xlsb workbook",
    ".npy": "an npz archive",
    ".iwa": "a Numbers document",
    "word/document.xml": "a Word document",
    "content.xml": "an OpenDocument file, but not a spreadsheet",
}


def refusal(kind: str) -> InputError:
    return InputError(f"This is {kind}. Save the table as {READ}.")


def refuse_foreign(data: bytes) -> None:
    start = data[:4096].removeprefix(b"\xef\xbb\xbf")
    for pattern, kind in _STARTS.items():
        if re.match(pattern, start):
            raise refusal(kind)


def archive_kind(parts: list[str]) -> str:
    kinds = (kind for end, kind in _ARCHIVE_PARTS.items() if any(p.endswith(end) for p in parts))
    return next(kinds, "a zip archive")
