"""Formats that are not read, but named, with what to convert them to."""

import re

from strategies.errors import BadInput

_CSV = "convert it to CSV"
_POINTS = "convert its places to GeoJSON, or to CSV with lat and lon"
_EDGES = "convert it to CSV with source, target and weight"
_UNPACK = "unpack it, or pack the one file with gzip"

# A sign that the file starts with, the format's name, and the way forward.
_BINARY = (
    (rb"\x93NUMPY", "a NumPy .npy file", f"{_CSV} with numpy.savetxt"),
    (rb"PAR1[\x00-\x1f]", "a Parquet file", _CSV),
    (rb"ARROW1|FEA1[\x00-\x1f]", "an Arrow or Feather file", _CSV),
    (rb"\x89HDF|CDF[\x01\x02]", "an HDF5 or NetCDF file", _CSV),
    (rb"MATLAB \d\.\d MAT", "a MATLAB file", f"{_CSV} with writematrix"),
    (rb"RD[AX]\d\n|X\n\0\0\0", "an R data file", f"{_CSV} with write.csv"),
    (rb"\x80[\x02-\x05]", "a Python pickle", f"{_CSV} or JSON"),
    (rb"SQLite format 3", "an SQLite database", "export a table as CSV"),
    (rb"\0\0\x27\x0a\0", "a shapefile", _POINTS),
    (rb"%PDF-\d", "a PDF document", "copy its table into a CSV file"),
    (rb"\xd0\xcf\x11\xe0", "an old (.xls) or locked workbook", "save it as .xlsx or CSV"),
    (rb"PK\x03\x04.{26}[^\0]{1,99}\.npy", "a NumPy .npz archive", f"{_CSV} with numpy.savetxt"),
    (rb"BZh\d1AY", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive", _UNPACK),
    (rb"7z\xbc\xaf|Rar!\x1a", "a 7z or RAR archive", _UNPACK),
    (rb".{257}ustar[\0 ]", "a tar archive", _UNPACK),
)
_TEXT = (
    (r"(?:%.*\n\s*)*+@relation\b", "an ARFF file", f"{_CSV}: a header, and the lines below @data"),
    (r"<[\s\S]*?<gpx\b|<gpx\b", "a GPX file", _POINTS),
    (r"<[\s\S]*?<kml\b|<kml\b", "a KML file", _POINTS),
    (r"<[\s\S]*?<(?:graphml|gexf)\b|<(?:graphml|gexf)\b", "a graph in XML", _EDGES),
    (r"<(?:\?xml|!doctype|html|table)\b", "XML or HTML", _CSV),
    (
        r"#nexus|\((?=[^;]*+;\s*$)(?=[^;]*[a-z:])|\(+\w*:\d[\d.e-]*,",
        "a Newick tree",
        "convert it to CSV with name, parent and length",
    ),
    (
        r".*\s+VEHICLE\s+NUMBER\s+CAPACITY",
        "a Solomon routing file",
        f"{_CSV}, or add --columns 2,3 and give the customers' lines with --rows",
    ),
    (r"%%MatrixMarket", "a Matrix Market file", _EDGES),
    (r"(?:c\b.*\n\s*)*+p +(?:sp|edge|col) +\d", "a DIMACS graph", _EDGES),
    (
        r"(?:strict +)?(?:di)?graph(?: +\S+)?\s*\{|graph\s*\[\s|\*vertices\b",
        "a DOT, GML or Pajek graph",
        _EDGES,
    ),
    (r"[-+]?\d[\d.]*(?: +\d+:-?\d+\.\d+\S*){2,} *\n", "a LIBSVM file", _CSV),
)


def refuse_binary(data: bytes) -> None:
    for sign, name, advice in _BINARY:
        if re.match(sign, data[:300], re.DOTALL):
            raise BadInput(f"this is {name}; {advice}")


def refuse_text(text: str) -> None:
    start = text[:20_000].lstrip()
    for sign, name, advice in _TEXT:
        if re.match(sign, start, re.IGNORECASE):
            raise BadInput(f"this is {name}; {advice}")
