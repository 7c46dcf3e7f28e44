from tests.documents.writers import cell, docx, numbering, paragraph, row, run, table

HIDDEN, STRUCK, RAISED = "<w:vanish/>", "<w:strike/>", '<w:vertAlign w:val="superscript"/>'


def inserted(text):
    return f"<w:ins>{run(text)}</w:ins>"


def deleted(text):
    return f"<w:del><w:r><w:delText>{text}</w:delText></w:r></w:del>"


def test_tracked_insertions_are_kept_and_deletions_dropped(reading):
    press = paragraph(
        "The press shall ", inserted("not "), "start if the guard is ", deleted("loose"), inserted("open"), "."
    )
    moved = paragraph(f"<w:moveFrom>{run('The fan shall run.')}</w:moveFrom>")
    moved += paragraph(f"<w:moveTo>{run('The fan shall run.')}</w:moveTo>")
    rejoined = paragraph("The lamp shall be lit ", properties="<w:rPr><w:del/></w:rPr>") + paragraph("At night.")
    assert reading("a.docx", docx(press, moved, rejoined)).texts == [
        "The press shall not start if the guard is open.",
        "The fan shall run.",
        "The lamp shall be lit At night.",
    ]


def test_automatic_numbers_are_ids(reading):
    lists = numbering([("decimal", "%1"), ("decimal", "%1.%2"), ("lowerLetter", "%3)")], [("decimalZero", "REQ-%1")])
    body = [
        paragraph("Pump", style="Heading1", number=(1, 0)),
        paragraph("The pump shall stop if:", number=(1, 1)),
        paragraph("the tank is full, or", number=(1, 2)),
        paragraph("the key is off.", number=(1, 2)),
        paragraph(deleted("It shall sing."), number=(1, 1), properties="<w:rPr><w:del/></w:rPr>"),
        paragraph("The pump shall start.", number=(1, 1)),
        paragraph("Fan", style="Heading1", number=(1, 0)),
        paragraph("The fan shall run.", number=(1, 1)),
        paragraph("The fan shall stop.", number=(2, 0)),
    ]
    read = reading("a.docx", docx(*body, numbering=lists))
    assert read.pairs == [
        ("1.1", "The pump shall stop if: a) the tank is full, or b) the key is off."),
        ("1.2", "The pump shall start."),
        ("2.1", "The fan shall run."),
        ("REQ-01", "The fan shall stop."),
    ]
    assert read.sections == ["1 Pump", "1 Pump", "2 Fan", "2 Fan"]


def test_numbers_that_come_from_a_style_or_fill_a_column(reading):
    styles = (
        '<w:style w:styleId="Base"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
        '<w:style w:styleId="Req"><w:basedOn w:val="Base"/></w:style>'
    )
    rows = [row(paragraph(style="Req"), text) for text in ("The fan shall run.", "The fan shall stop.")]
    body = [paragraph("The pump shall stop.", style="Req"), table(row("ID", "Requirement"), *rows)]
    read = reading("a.docx", docx(*body, styles=styles, numbering=numbering([("decimal", "[SR-%1]")])))
    assert [identifier for identifier, _ in read.pairs] == ["SR-1", "SR-2", "SR-3"]


def test_an_id_made_by_a_field(reading):
    field = (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>SEQ req</w:instrText></w:r>'
        f'<w:r><w:fldChar w:fldCharType="separate"/></w:r>{run("7")}<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )
    body = paragraph("FR", "<w:r><w:noBreakHyphen/></w:r>", field, "<w:r><w:tab/></w:r>", "The pump sh", "all stop.")
    assert reading("a.docx", docx(body)).pairs == [("FR-7", "The pump shall stop.")]


def test_hidden_text_gives_an_id_but_no_sentence(reading):
    body = [
        paragraph(run("[SR7]", HIDDEN), "The pump shall stop."),
        paragraph("The fan shall run.", run(" <REQ-8>", HIDDEN)),
        paragraph("FR-2 The lamp shall be lit.", run("<DB-5091>", HIDDEN)),
        paragraph(run("The author shall fill this in.", HIDDEN)),
        paragraph(run("The pump shall sing.", STRUCK)),
    ]
    read = reading("a.docx", docx(*body))
    assert read.pairs == [
        ("SR7", "The pump shall stop."),
        ("REQ-8", "The fan shall run."),
        ("FR-2", "The lamp shall be lit."),
    ]
    assert set(read.warnings) == {"left-out-hidden", "left-out-deleted"}


def test_text_boxes_and_content_controls_are_read_once(reading):
    box = f"<w:txbxContent>{paragraph('The fan shall run.')}</w:txbxContent>"
    drawing = (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing>{box}</w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{box}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )

    def control(content):
        return f"<w:sdt><w:sdtPr/><w:sdtContent>{content}</w:sdtContent></w:sdt>"

    body = [
        paragraph("The pump shall ", drawing, control(run("stop")), "."),
        control(paragraph("The lamp shall be lit.")),
        table(control(row("R-1", "The horn shall sound."))),
    ]
    assert reading("a.docx", docx(*body)).texts == [
        "The pump shall stop.",
        "The fan shall run.",
        "The lamp shall be lit.",
        "The horn shall sound.",
    ]


def test_a_table_with_merged_cells_lists_and_a_deleted_row(reading):
    listing = paragraph("The pump shall stop if:") + paragraph("the tank is full", number=(1, 0))
    rows = [
        row("No", "ID", "Requirement", "Rationale"),
        row(cell("Stopping", '<w:gridSpan w:val="4"/>')),
        row("5091", cell("P-1", '<w:vMerge w:val="restart"/>'), listing, "It must not spill."),
        row("5092", cell("", "<w:vMerge/>"), "The lamp shall be lit.", ""),
        row("5093", "P-2", "The pump shall sing.", "", properties="<w:del/>"),
        row("5094", "P-3", cell("The fan shall run.", '<w:gridSpan w:val="2"/>')),
    ]
    read = reading("a.docx", docx(table(*rows), numbering=numbering([("bullet", "o")])))
    assert read.pairs == [
        ("P-1", "The pump shall stop if: • the tank is full"),
        ("P-1", "The lamp shall be lit."),
        ("P-3", "The fan shall run."),
    ]
    assert set(read.sections) == {"Stopping"}


def test_contents_headers_and_footnotes_stay_out_of_sentences(reading):
    mark = '<w:r><w:footnoteReference w:id="2"/></w:r>'
    body = [paragraph("1 Pump\t3", style="TOC1"), paragraph("The pump", mark, " shall stop", run("4", RAISED), ".")]
    footnote = f'<w:footnote w:id="2">{paragraph("In the cellar.")}</w:footnote>'
    read = reading("a.docx", docx(*body, footnotes=footnote, header1=paragraph("Acme")))
    assert (read.texts, read.notes) == (["The pump shall stop."], ["In the cellar."])


def test_symbols_exponents_and_equations_keep_their_meaning(reading):
    at_most = '<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>'
    equation = (
        '<m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"><m:r><m:t>p&gt;</m:t></m:r>'
        "<m:f><m:num><m:r><m:t>a+1</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r></m:den></m:f>"
        "<m:sSup><m:e><m:r><m:t>x</m:t></m:r></m:e><m:sup><m:r><m:t>2</m:t></m:r></m:sup></m:sSup></m:oMath>"
    )
    body = paragraph("The leak shall be ", at_most, " 10", run("-3", RAISED), " when ", equation, ".")
    assert reading("a.docx", docx(body)).texts == ["The leak shall be ≤ 10^-3 when p>((a+1)/2)x^2."]


def test_places_are_pages_where_word_recorded_them(reading):
    first, second = paragraph("The pump shall stop."), paragraph("The fan shall run.")
    assert reading("a.docx", docx(first, second)).places == ["a.docx:para1", "a.docx:para2"]
    second = paragraph("<w:r><w:lastRenderedPageBreak/></w:r>", "The fan shall run.")
    assert reading("a.docx", docx(first, second)).places == ["a.docx:page1", "a.docx:page2"]


def test_a_requirement_in_a_heading_style_is_read(reading):
    body = paragraph("3.1 The pump shall stop.", style="Heading2")
    assert reading("a.docx", docx(body)).pairs == [("3.1", "The pump shall stop.")]


def test_a_sentence_broken_by_a_stray_return_is_mended(reading):
    body = [paragraph("FR-1 If the tank is full, the pump shall send a message to the"), paragraph("control room.")]
    body += [paragraph("FR-2 When the door is open,"), paragraph("the lamp shall be lit.")]
    assert reading("a.docx", docx(*body)).pairs == [
        ("FR-1", "If the tank is full, the pump shall send a message to the control room."),
        ("FR-2", "When the door is open, the lamp shall be lit."),
    ]
