import io
import subprocess
import sys
import threading
import zipfile
import zlib
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.documents.writers import docx, paragraph, pdf, reqif, spec_object, text, xlsx, zipped

STOP = "The pump shall stop."
OFFICE_97 = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
WORD, PDF = docx(paragraph(STOP)), pdf(text(60, 300, STOP))
REQIF = reqif(spec_object("_a", {"ReqIF.Text": f"<xhtml:div>{STOP}</xhtml:div>"}))
LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -44/O<{'11' * 32}>/U<{'22' * 32}>>>/ID[<00><00>]"
BAD_FILES = {
    "scan.pdf": (pdf("0 0 99 99 re f", ""), "probably a scan", "Run OCR"),
    "locked.pdf": (pdf(text(60, 300, STOP), trailer=LOCK), "encrypted", "password"),
    "locked.docx": (OFFICE_97 + "EncryptedPackage".encode("utf-16-le"), "encrypted", "password"),
    "old.doc": (OFFICE_97, "old Word file", "save it as .docx"),
    "old.xls": (OFFICE_97, "old Office file", "save it as .xlsx"),
    "rich.doc": (rb"{\rtf1 The pump shall stop.}", "Rich Text", "save it as .docx"),
    "open.odt": (zipped({"content.xml": "<a/>"}), "OpenDocument", "save it as .docx"),
    "picture.png": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a kind of file", "Save it as"),
    "benchmark.yaml": ("format: 1", "not a kind of file", "Save it as"),
    "cut.pdf": (PDF[:-300], "cut off", "fresh copy"),
    "cut.docx": (WORD[:-40], "cut off", "fresh copy"),
    "cut.xlsx": (xlsx({"A": [[STOP]]})[:900], "cut off", "fresh copy"),
    "cut.reqif": (REQIF[:-200], "cut off", "Export it again"),
    "cut.reqifz": (zipped({"a.reqif": REQIF})[:99], "cut off", "fresh copy"),
    "cut.csv": ('ID,Text\n1,"The pump shall', "never closes", "Close the quote"),
    "blank.txt": (" \r\n\n", "empty", "right file"),
    "blank.docx": (docx(paragraph("")), "no text", "OCR"),
    **{f"empty.{kind}": (b"", "empty", "right file") for kind in ("md", "pdf", "docx", "xlsx", "csv", "html", "reqif")},
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_gets_its_cause_and_what_to_do(cega, save, name):
    content, cause, advice = BAD_FILES[name]
    run = cega("sentences", save(name, content))
    assert (run.status, run.out) == (2, "")
    assert run.err.startswith(f"error: {name}")
    assert cause in run.err
    assert advice in run.err


def test_an_overlong_sentence_is_reported_and_skipped(reading):
    read = reading("a.txt", f"{STOP}\n\nThe fan shall run {'and run ' * 2000}for ever.\n\nIt shall beep.")
    assert read.texts == [STOP, "It shall beep."]
    assert read.warnings["sentence-too-long"].startswith("a.txt:3")


@pytest.fixture
def server():
    """A web server of the test's own, and the paths that it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as web:
        threading.Thread(target=web.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{web.server_port}/a.dtd", asked
        web.shutdown()


def with_doctype(kind, doctype, words):
    if kind == "reqif":
        return REQIF.replace("<REQ-IF ", doctype + "<REQ-IF ").replace("pump", words)
    if kind == "html":
        return f"{doctype}<html><p>The {words} shall stop.</p></html>"
    part = "word/document.xml" if kind == "docx" else "xl/worksheets/sheet1.xml"
    with zipfile.ZipFile(io.BytesIO(WORD if kind == "docx" else xlsx({"A": [[STOP]]}))) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    return zipped({**members, part: doctype + members[part].replace("pump", words)})


@pytest.mark.parametrize("kind", ["reqif", "docx", "xlsx", "html"])
def test_no_reader_resolves_an_entity_or_fetches_anything(cega, save, tmp_path, server, kind):
    address, asked = server
    private = (tmp_path / save("private.txt", "PRIVATE")).as_uri()
    for doctype in (
        f'<!DOCTYPE a SYSTEM "{address}">',
        f'<!DOCTYPE a [<!ENTITY e SYSTEM "{address}">]>',
        f'<!DOCTYPE a [<!ENTITY e SYSTEM "{private}">]>',
        '<!DOCTYPE a [<!ENTITY e "PRIV&#65;TE">]>',
    ):
        run = cega("sentences", save(f"a.{kind}", with_doctype(kind, doctype, "&e;")))
        assert run.status in (0, 2)
        assert "PRIVATE" not in run.out + run.err
    assert not asked


def deflated_spaces(megabytes):
    """Each megabyte is packed alone, so one packed piece can stand for them all."""
    packer, spaces = zlib.compressobj(), b" " * (1 << 20)
    first = packer.compress(spaces) + packer.flush(zlib.Z_FULL_FLUSH)
    return first + (packer.compress(spaces) + packer.flush(zlib.Z_FULL_FLUSH)) * (megabytes - 1)


def claiming_a_gigabyte(members):
    """An archive whose index says that its last member unpacks to 1 GB."""
    archive = bytearray(zipped(members))
    entry = archive.rindex(b"PK\x01\x02")
    archive[entry + 24 : entry + 28] = (1 << 30).to_bytes(4, "little")
    return bytes(archive)


def nested(opening, inner, closing, depth=5000):
    return opening * depth + inner + closing * depth


def aliased_yaml():
    lines = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    return "\n".join(["a0: &a0 x", *lines])


PAST_A_LIMIT = {
    "large.txt": (lambda: b"", "256 MB"),
    "packed.docx": (lambda: claiming_a_gigabyte({"word/document.xml": " "}), "256 MB"),
    "packed.xlsx": (lambda: claiming_a_gigabyte({"xl/workbook.xml": " "}), "256 MB"),
    "packed.reqifz": (lambda: claiming_a_gigabyte({"a.reqif": " "}), "256 MB"),
    "packed.pdf": (lambda: pdf(deflated_spaces(2000)), "256 MB"),
    "long.pdf": (lambda: pdf(*[""] * 5001), "5,000 pages"),
    "lines.txt": (lambda: "a\n" * 1_000_001, "1,000,000 lines"),
    "cells.csv": (lambda: ("a" + "," * 999 + "\n") * 20_001, "20,000,000 cells"),
    "tags.docx": (lambda: docx("<w:p/>" * 5_000_001), "5,000,000 tags"),
    "deep.docx": (
        lambda: docx(nested("<w:tbl><w:tr><w:tc>", paragraph(STOP), "</w:tc></w:tr></w:tbl>", 300)),
        "nested",
    ),
    "deep-sum.docx": (lambda: docx(paragraph(STOP, nested("<w:oMath>", "", "</w:oMath>", 1500))), "nested"),
    "deep.html": (lambda: nested("<ul><li>", STOP, "</li></ul>"), "nested"),
    "deep.md": (lambda: ">" * 5000 + STOP, "nested"),
    "deep.reqif": (lambda: REQIF.replace(STOP, nested("<xhtml:div>", STOP, "</xhtml:div>")), "nested"),
    "aliases/cega.yaml": (aliased_yaml, "alias"),
    "deep/cega.yaml": (lambda: "srs: " + nested("[", "a", "]", 100_000), "nest"),
}
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from cega.cli.main import main
for name in sys.argv[1:]:
    print(main(["sentences", name]))
    print("=====", file=sys.stderr)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_past_a_limit_the_refusal_is_clear_under_a_memory_cap(save, tmp_path):
    names = [save(name, content()).removesuffix("/cega.yaml") for name, (content, _) in PAST_A_LIMIT.items()]
    with (tmp_path / "large.txt").open("wb") as sparse:
        sparse.truncate(2 << 30)
    done = subprocess.run([sys.executable, "-c", CAPPED, *names], capture_output=True, text=True)
    assert done.stdout.split() == ["2"] * len(names), done.stderr
    for (name, (_, limit)), message in zip(PAST_A_LIMIT.items(), done.stderr.split("=====\n"), strict=False):
        assert message.startswith(f"error: {name}")
        assert limit in message
