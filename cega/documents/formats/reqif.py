"""ReqIF and .reqifz. Tools name their attributes as they like, so these are chosen as a table's columns are."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lxml import etree

from cega.documents import cues, labels
from cega.documents.blocks import LIST_INDENT, MAX_NESTING, Block, Source
from cega.documents.columns import CHOOSE_TEXT_COLUMN, Column, id_column, named_column, text_columns
from cega.documents.formats.html import markup_blocks
from cega.documents.formats.markup import element_blocks
from cega.documents.formats.xml import Element, local_name, parse_xml
from cega.documents.grids import HEADING_TYPE, NOTE_TYPE, as_record
from cega.documents.model import Location
from cega.documents.outline import DELETED_STATUS
from cega.documents.paragraphs import typed_paragraphs
from cega.documents.passage import Passage
from cega.errors import InputError, did_you_mean
from cega.files.archive import ZIP_SIGNATURE, Archive
from cega.wording import listed

_TITLE_NAMES = ("chapter name", "object heading", "heading", "title", "name", "long name")
_KIND_NAME = re.compile(r"(?:\w+ )*(?:type|kind|category)")
_STATUS_NAME = re.compile(r"(?:\w+ )*(?:status|state)")
_ESCAPED_MARKUP = re.compile(r"\s*<(?:\w+:)?(?:p|div|html|span|ul|ol)\b[^<>]*>")
_GENERATED = re.compile(r"[\da-fA-F]{8}|^_")
_SUB_ITEM = re.compile(r"[._-]?\(?([a-z]|\d{1,2})\)?")


class _Value(NamedTuple):
    text: str
    markup: Element | None = None


_NOTHING = _Value("")


@dataclass(slots=True, eq=False)
class _Object:
    identifier: str
    kind: str
    values: dict[str, _Value]

    def value(self, column: Column | None) -> _Value:
        return self.values.get(column.header, _NOTHING) if column else _NOTHING


_Objects = dict[str, list[_Object]]
"""By identifier, which a careless export gives to more than one."""


class _Roles(NamedTuple):
    """What the attributes of one type of object are for."""

    text: Column | None
    id: Column | None
    title: Column | None
    kinds: list[Column]
    statuses: list[Column]
    deleted: Column | None


def read_blocks(data: bytes, source: Source) -> Iterator[Block]:
    roots = [parse_xml(part, source, forgiving=True) for part in _files(data, source)]
    if not roots or any(local_name(root) != "REQ-IF" for root in roots):
        raise InputError("this is not a ReqIF file", source.name, "Export it again as ReqIF 1.0 or later.")
    files = _objects_by_file(roots)
    objects = list(dict.fromkeys(item for file in files for namesakes in file.values() for item in namesakes))
    roles = _roles_by_kind(objects, source)
    depths = _depths(roots, files, source)
    loose = [item for item in objects if item not in depths]
    above: list[tuple[int, Block]] = []
    for done, item in enumerate([*depths, *loose]):
        source.progress(done, len(objects))
        if depths and done == len(depths):
            location = Location(source.name, object_id=item.identifier)
            yield Block(Passage.of("Outside the hierarchy", location), "heading", 1)
            above = []
        depth = depths.get(item, 2)
        blocks = _object_blocks(item, roles[item.kind], depth, source)
        while above and above[-1][0] >= depth:
            above.pop()
        if blocks and above:
            _hang_under(blocks, above[-1][1], depth)
        if blocks:
            above.append((depth, Block(blocks[-1].passage, blocks[-1].kind, marker=blocks[0].marker, id=blocks[0].id)))
        yield from blocks


def _files(data: bytes, source: Source) -> list[bytes]:
    if not data.startswith(ZIP_SIGNATURE):
        return [data]
    archive = Archive(data, source.name)
    members = sorted(member for member in archive.members if not member.startswith("__MACOSX"))
    if inner := [member for member in members if member.lower().endswith(".reqifz")]:
        source.warn("nested-archive", f"{listed(inner)} inside the archive was not read. Unpack it, and name it too.")
    return [archive.read(member) for member in members if member.lower().endswith(".reqif")]


def _objects_by_file(roots: Sequence[Element]) -> list[_Objects]:
    """The files of one archive may share definitions and objects, or use the same identifiers for different ones."""
    shared_names = dict(pair for root in roots for pair in _names(root))
    seen: dict[tuple[str, ...], _Object] = {}
    files = []
    for root in roots:
        objects: _Objects = {}
        for item in _objects(root, shared_names | dict(_names(root))):
            content = (item.identifier, *(value.text for value in item.values.values()))
            objects.setdefault(item.identifier, []).append(seen.setdefault(content, item))
        files.append(objects)
    return files


def _depths(roots: Sequence[Element], files: Sequence[_Objects], source: Source) -> dict[_Object, int]:
    """The objects that a hierarchy lists, in its order, each with its depth."""
    depths: dict[_Object, int] = {}
    missing = []
    for root, own in zip(roots, files, strict=True):
        for identifier, depth in _hierarchy(root, source):
            namesakes = next((file[identifier] for file in (own, *files) if identifier in file), [])
            if not namesakes:
                missing.append(identifier)
            for item in namesakes:
                depths.setdefault(item, depth)
    if missing:
        names = listed(dict.fromkeys(missing), most=5)
        source.warn("missing-objects", f"the export lists objects that it does not hold: {names}.")
    return depths


def _names(root: Element) -> Iterator[tuple[str, str]]:
    for section in root.iter("{*}DATATYPES", "{*}SPEC-TYPES"):
        for element in section.iter(etree.Element):
            if identifier := element.get("IDENTIFIER"):
                yield identifier, element.get("LONG-NAME") or identifier


def _objects(root: Element, names: dict[str, str]) -> Iterator[_Object]:
    for number, element in enumerate(root.iter("{*}SPEC-OBJECT"), 1):
        values = {key: _Value(element.get(key).strip()) for key in ("LONG-NAME", "DESC") if element.get(key)}
        for holder in element.iterfind("{*}VALUES/*"):
            definition, value = _attribute(holder, names)
            if value.text:
                values[names.get(definition, definition)] = value
        kind = (element.findtext("{*}TYPE/*") or "").strip()
        yield _Object(element.get("IDENTIFIER") or str(number), names.get(kind, kind), values)


def _attribute(holder: Element, names: dict[str, str]) -> tuple[str, _Value]:
    definition, value = "", _Value(holder.get("THE-VALUE", "").strip())
    for part in holder:
        name = local_name(part)
        if name == "DEFINITION":
            definition = (part[0].text or "").strip() if len(part) else ""
        elif name == "THE-VALUE":
            text = etree.tostring(part, method="text", encoding="unicode", with_tail=False)
            value = _Value(" ".join(text.split()), part)
        elif name == "VALUES":
            value = _Value(", ".join(names.get((choice.text or "").strip(), "") for choice in part))
    return definition, value


def _hierarchy(root: Element, source: Source) -> Iterator[tuple[str, int]]:
    for specification in root.iter("{*}SPECIFICATION"):
        depth = 0
        for event, node in etree.iterwalk(specification, events=("start", "end"), tag="{*}SPEC-HIERARCHY"):
            depth += 1 if event == "start" else -1
            if depth > MAX_NESTING:
                raise source.too_deep()
            if event == "start" and (identifier := node.findtext("{*}OBJECT/*")):
                yield identifier.strip(), depth


def _roles_by_kind(objects: Sequence[_Object], source: Source) -> dict[str, _Roles]:
    by_kind = defaultdict(list)
    for item in objects:
        by_kind[item.kind].append(item)
    headers = {header for item in objects for header in item.values}
    known = [Column(-2, header, ()) for header in sorted(headers)]
    for wanted in (source.options.text_column, source.options.id_column):
        if wanted and not named_column(known, wanted):
            hint = did_you_mean(wanted, headers) or f"The attributes are {listed(sorted(headers), most=20)}."
            raise InputError(f"there is no attribute '{wanted}'", source.name, hint)
    return {kind: _roles(group, source) for kind, group in by_kind.items()}


def _roles(objects: Sequence[_Object], source: Source) -> _Roles:
    values = defaultdict(list)
    for item in objects:
        for header, value in item.values.items():
            values[header].append(value.text)
    # Attributes have no order, so each counts as standing before the text, where a table's ids are.
    columns = [Column(-2, header, texts) for header, texts in values.items()]
    by_name = {column.name: column for column in columns}
    title = next((by_name[name] for name in _TITLE_NAMES if name in by_name), None)
    text = _text_attribute(objects, columns, source)
    wanted = source.options.id_column
    ids = (wanted and named_column(columns, wanted)) or id_column(
        [column for column in columns if column is not text], Column(0, "", text.values if text else ())
    )
    if text and not source.options.text_column:
        _warn_of_other_attributes(objects, columns, (text, title), source)
    kinds = [column for column in columns if _KIND_NAME.fullmatch(column.name)]
    statuses = [column for column in columns if _STATUS_NAME.fullmatch(column.name)]
    return _Roles(text, ids, None if title is text else title, kinds, statuses, by_name.get("foreign deleted"))


def _text_attribute(objects: Sequence[_Object], columns: Sequence[Column], source: Source) -> Column | None:
    if source.options.text_column:
        return named_column(columns, source.options.text_column)
    if standard := [column for column in columns if column.header == "ReqIF.Text"]:
        return standard[0]
    candidates = text_columns(columns) or [column for column in columns if column.text_rank < 2][:1]
    if not all(_are_copies(objects, candidates[0], other) for other in candidates[1:]):
        names = listed((f"'{column.header}'" for column in candidates), last="or")
        raise InputError(f"the requirements could be in the attribute {names}", source.name, CHOOSE_TEXT_COLUMN)
    rich = [column for column in candidates if any(item.value(column).markup is not None for item in objects)]
    return next(iter(rich + candidates), None)


def _are_copies(objects: Sequence[_Object], first: Column, second: Column) -> bool:
    """Whether they hold the same words, as a plain and a formatted text do."""
    same = sum("".join(o.value(first).text.split()) == "".join(o.value(second).text.split()) for o in objects)
    return same * 2 > len(objects)


def _warn_of_other_attributes(
    objects: Sequence[_Object], columns: Sequence[Column], read: tuple[Column, Column | None], source: Source
) -> None:
    silent = [item for item in objects if not cues.is_requirement(item.value(read[0]).text)]
    for column in columns:
        if any(column is other for other in read):
            continue
        pairs = ((item, item.value(column).text, item.value(read[0]).text) for item in silent)
        if unread := [item.identifier for item, value, text in pairs if column.adds_requirement(value, text)]:
            message = (
                f"the attribute '{column.header}' was not read, but is worded as a requirement where "
                f"'{read[0].header}' is not: in {listed(unread, most=5)}. To read it, use --text-column."
            )
            source.warn("unread-column", message)


def _object_blocks(item: _Object, roles: _Roles, depth: int, source: Source) -> list[Block]:
    location = Location(source.name, object_id=item.identifier)
    text, title = item.value(roles.text), item.value(roles.title).text
    statuses = (item.value(column).text for column in roles.statuses)
    if item.value(roles.deleted).text.lower() in ("true", "1") or any(map(DELETED_STATUS.fullmatch, statuses)):
        source.omit("deleted", text.text or title, location)
        return []
    kinds = [item.kind, *(item.value(column).text for column in roles.kinds)]
    if not text.text and cues.has_modal(title):
        text, title = _Value(title), ""
    elif not text.text or (
        any(map(HEADING_TYPE.fullmatch, kinds)) and cues.is_title(text.text) and text.text[-1] != ":"
    ):
        heading = title or text.text
        return [Block(Passage.of(heading, location).tidy(), "heading", depth)] if heading else []
    identifier = item.value(roles.id).text or None
    if roles.id is None and labels.is_id(item.identifier) and not _GENERATED.search(item.identifier):
        identifier = item.identifier
    blocks = _value_blocks(text, location, source)
    if cues.is_requirement(title) and not cues.has_modal(text.text):
        blocks.insert(0, Block(Passage.of(title, location).tidy()))
    note = any(map(NOTE_TYPE.fullmatch, kinds))
    return list(as_record(blocks, identifier, source, note=note))


def _value_blocks(value: _Value, location: Location, source: Source) -> list[Block]:
    if value.markup is not None and not _ESCAPED_MARKUP.match(value.text):
        blocks = element_blocks(value.markup, source, lambda line: location)
    elif _ESCAPED_MARKUP.match(value.text):
        blocks = markup_blocks(value.text, source)
    else:
        return typed_paragraphs(Passage.of(value.text.replace("\r\n", "\n"), location))
    for block in blocks:
        block.passage, block.level = Passage.of(block.text, location), 0
    return blocks


def _hang_under(blocks: Sequence[Block], parent: Block, depth: int) -> None:
    """The children of an object whose sentence is unfinished are the items of its list."""
    first = blocks[0]
    if parent.kind != "text" or first.kind != "text" or labels.leading_caption(first.text):
        return
    suffix = _SUB_ITEM.fullmatch((first.id or "").removeprefix(parent.id or ""))
    lettered = suffix is not None and suffix[1].isalpha()
    completes = not cues.has_stop(parent.text) and (lettered or not cues.has_modal(first.text))
    if not (parent.text.endswith(":") or (completes and (parent.marker or cues.has_modal(parent.text)))):
        return
    if not first.marker and not labels.leading_marker(first.text):
        first.marker = f"{suffix[1]})" if suffix and parent.id else labels.BULLET
    for block in blocks:
        block.indent += LIST_INDENT * depth
