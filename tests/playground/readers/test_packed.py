"""gzip, workbooks, and the formats that are only named."""

import bz2
import gzip
import io
import zipfile

import numpy as np
import pytest

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
ODF = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def cells(*rows, top=1):
    def cell(address, value):
        if isinstance(value, str):
            return f'<c r="{address}" t="inlineStr"><is><t>{value}</t></is></c>'
        return f'<c r="{address}"><v>{value}</v></c>'

    def row(number, values):
        return "".join(cell(f"{'BCD'[at]}{number}", value) for at, value in enumerate(values))

    return "".join(f'<row r="{n}">{row(n, values)}</row>' for n, values in enumerate(rows, top))


def xlsx(shared="", **sheets):
    listing = "".join(f'<sheet name="{s}" sheetId="{n}" r:id="{s}"/>' for n, s in enumerate(sheets))
    link = '<Relationship Id="{}" Type="' + OFFICE + '/{}" Target="{}"/>'
    links = "".join(link.format(s, "worksheet", f"worksheets/{s}.xml") for s in sheets)
    book = link.format("book", "officeDocument", "xl/workbook.xml")
    files = {
        "_rels/.rels": f"<Relationships>{book}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{OFFICE}"><sheets>{listing}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": f"<sst><si><t>{shared}</t></si></sst>",
    }
    for name, rows in sheets.items():
        files[f"xl/worksheets/{name}.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return zipped(files)


def ods(*rows, repeat=1):
    spaces = " ".join(f'xmlns:{name}="{ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{repeat}">'
        + "".join(f"<table:table-cell {cell}></table:table-cell>" for cell in row)
        + "</table:table-row>"
        for row in rows
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Log">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def typed(kind, value):
    attribute = "value" if kind == "float" else f"{kind}-value"
    return f'office:value-type="{kind}" office:{attribute}="{value}"'


JOBS = cells(["Week 7"], ["job", "length"], ["a", 1.234], ["b", 7], ["Total", 8.234], top=3)
WIDE = 'table:number-columns-repeated="16000"'


def test_gzip_is_read_like_its_content(read, samples):
    for game, name in (("minsum", "trace.swf"), ("clustering", "five.tsp")):
        packed = gzip.compress((samples / name).read_bytes())
        assert read(game, packed).moves == read(game, samples / name).moves


def test_the_one_sheet_with_numbers_is_read_as_a_table(read):
    imported = read("machines", xlsx(About=cells(["Read me"]), Jobs=JOBS))
    assert (imported.moves, imported.labels) == ([(1.234,), (7,)], ["a", "b"])
    assert "Left out: row 3 as a title, the total on row 7." in imported.notes
    assert read("machines", xlsx(Jobs=JOBS), rows="6").moves == [(7,)]


def test_of_several_sheets_the_user_chooses(doubling, read, refusal, tmp_path):
    (path := tmp_path / "book").write_bytes(xlsx(Jobs=JOBS, More=cells([5], [-6])))
    assert "the sheets Jobs, More; choose one" in refusal("cowpath", path)
    done = doubling("score", "cowpath", "--input", path, "--sheet", "more", "--json")
    assert done.json["moves"] == [[5], [-6]]
    assert read("cowpath", path, sheet="2").moves == [(5,), (-6,)]
    assert "row 2: " in refusal("machines", path, sheet="2")
    assert "Did you mean 'More'?" in refusal("cowpath", path, sheet="Mor")


def test_a_workbooks_dates_and_durations_are_times(read):
    book = ods(
        [typed("string", "submit"), typed("string", "length")],
        [typed("date", "2024-03-01T08:00:00"), typed("time", "PT00H30M00S"), WIDE],
        [typed("date", "2024-03-02"), typed("time", "PT26H00M00S"), WIDE],
    )
    assert read("minsum", book).moves == [(0, 1800, 1), (57_600, 93_600, 1)]


FAR = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'
COPY = '<row><c t="s"><v>0</v></c></row>'
REFUSED = {
    "gzip bomb": (
        lambda: gzip.compress(bytes(10**7)) * 50,
        "unpacked, it is larger than the limit",
    ),
    "gzip cut short": (lambda: gzip.compress(b"7\n" * 99)[:-9], "damaged, or cut short"),
    "zip bomb": (lambda: xlsx(A=" " * 101_000_000), "unpacked, it is larger than the limit"),
    "far cell": (lambda: xlsx(A=JOBS + FAR), "reach row 1,000,000 and column 16,384"),
    "repeats": (lambda: ods([f"{typed('float', 1)} {WIDE}"], repeat=10**6), "column 16,000"),
    "copied text": (lambda: xlsx("a" * 10**6, A=COPY * 900), "more text than the limit"),
    "many rows": (lambda: xlsx(A=cells(*[[7]] * 11_000)), "at most 10,000 moves"),
    "workbook cut short": (lambda: xlsx(A=JOBS)[:-40], "damaged"),
    "bad sheet": (lambda: xlsx(A="<row>"), "damaged"),
    "empty sheet": (lambda: xlsx(A=""), "the sheet is empty"),
    "archive": (lambda: zipped({"a.csv": "7"}), "a zip archive"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_packed_file_that_is_damaged_or_too_large_is_refused(refusal, case):
    make, cause = REFUSED[case]
    assert cause in refusal("bidding", make())


def npy():
    np.save(data := io.BytesIO(), np.ones((2, 2)))
    return data.getvalue()


SOLOMON = (
    "T1\n\nVEHICLE\nNUMBER CAPACITY\n 2 50\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND\n\n"
    " 0 11 12 0\n 1 25 31 6\n"
)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("% iris\n@RELATION r\n@attribute a real\n@data\n1\n", "an ARFF file; convert it to CSV"),
        (SOLOMON, "a Solomon routing file; convert it to CSV"),
        ('<?xml version="1.0"?>\n<gpx><wpt lat="1" lon="2"/></gpx>', "a GPX file; convert"),
        ("((a:1,b:2):3,c:4);\n", "a Newick tree; convert it to CSV"),
        ("c roads\np sp 2 1\na 1 2 3\n", "a DIMACS graph; convert"),
        (npy(), "a NumPy .npy file; convert it to CSV"),
        (b"PAR1\x15\x04", "a Parquet file; convert it to CSV"),
        (b"\xd0\xcf\x11\xe0\xa1", "save it as .xlsx"),
        (bz2.compress(b"7"), "a bzip2 archive; unpack it"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_a_format_that_is_not_read_is_named_with_a_way_forward(refusal, content, name):
    assert name in refusal("clustering", content)


def test_rows_and_columns_pick_a_table_out_of_another_format(read):
    assert read("clustering", SOLOMON, "2,3", rows="10-").moves == [(11, 12), (25, 31)]


def test_a_workbooks_title_and_header_do_not_count_towards_the_limit(read, refusal):
    top = [["Week 7"], ["job", "length"]]
    assert len(read("minsum", xlsx(A=cells(*top, *[["a", 2]] * 5000))).moves) == 5000
    assert "at most 5,000" in refusal("minsum", xlsx(A=cells(*top, *[["a", 2]] * 5001)))
    both = xlsx(A=cells(*[[2]] * 6000), B=cells([3]))
    assert "or another sheet with --sheet" in refusal("minsum", both)
    assert read("minsum", both, sheet="B").moves == [(0, 3, 1)]
