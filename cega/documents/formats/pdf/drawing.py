"""The rules of tables, and bullets that are drawn rather than typed."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import c_float, c_int
from typing import Any

import pypdfium2.raw as pdfium

from cega.documents.formats.pdf.model import Drawing, Frame, Rule

_THIN = 3.2
_BULLET = (2.0, 7.0)
_MOST_SEGMENTS = 2000
_MOST_FORM_DEPTH = 4
_SAME_LINE = 2.5

Matrix = tuple[float, float, float, float, float, float]
_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


def page_drawing(page: Any, frame: Frame) -> Drawing:
    drawing = Drawing()
    objects = (pdfium.FPDFPage_GetObject(page, index) for index in range(pdfium.FPDFPage_CountObjects(page)))
    edges = [c_float() for _ in range(4)]
    for path, outer in _paths(objects, _IDENTITY, 0):
        pdfium.FPDFPageObj_GetBounds(path, *edges)
        left, bottom, right, top = (edge.value for edge in edges)
        first, second = frame.point(*_moved(outer, left, bottom)), frame.point(*_moved(outer, right, top))
        sides = sorted((abs(first[0] - second[0]), abs(first[1] - second[1])))
        if _BULLET[0] < sides[0] <= sides[1] < min(_BULLET[1], 1.3 * sides[0]):
            drawing.dots.append(((first[0] + second[0]) / 2, (first[1] + second[1]) / 2))
        elif sides[0] < _THIN:
            _add_rule(drawing, first, second)
        else:
            for start, end in _outline(path, outer):
                _add_rule(drawing, frame.point(*start), frame.point(*end))
    return Drawing(_merged(drawing.across), _merged(drawing.down), drawing.dots)


def _paths(objects: Iterator[Any], outer: Matrix, depth: int) -> Iterator[tuple[Any, Matrix]]:
    for item in objects:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind == pdfium.FPDF_PAGEOBJ_PATH:
            yield item, outer
        elif kind == pdfium.FPDF_PAGEOBJ_FORM and depth < _MOST_FORM_DEPTH:
            inner = [pdfium.FPDFFormObj_GetObject(item, i) for i in range(pdfium.FPDFFormObj_CountObjects(item))]
            yield from _paths(iter(inner), _within(item, outer), depth + 1)


def _within(item: Any, outer: Matrix) -> Matrix:
    own = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(item, own)
    linear: Matrix = (*outer[:4], 0, 0)
    return (*_moved(linear, own.a, own.b), *_moved(linear, own.c, own.d), *_moved(outer, own.e, own.f))


def _moved(matrix: Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _outline(path: Any, outer: Matrix) -> Iterator[tuple[tuple[float, float], tuple[float, float]]]:
    """The straight edges of a shape. One filled rectangle is shading, and has none."""
    count, fill, stroked = pdfium.FPDFPath_CountSegments(path), c_int(), c_int()
    pdfium.FPDFPath_GetDrawMode(path, fill, stroked)
    if count > _MOST_SEGMENTS or (count <= 5 and not stroked.value):
        return
    matrix, x, y, previous = _within(path, outer), c_float(), c_float(), None
    for index in range(count):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        point = _moved(matrix, x.value, y.value)
        if previous and pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_LINETO:
            yield previous, point
        previous = point


def _add_rule(drawing: Drawing, first: tuple[float, float], second: tuple[float, float]) -> None:
    (left, right), (top, bottom) = sorted((first[0], second[0])), sorted((first[1], second[1]))
    if bottom - top < _THIN < right - left:
        drawing.across.append(Rule((top + bottom) / 2, left, right))
    elif right - left < _THIN < bottom - top:
        drawing.down.append(Rule((left + right) / 2, top, bottom))


def _merged(rules: list[Rule]) -> list[Rule]:
    """Tables are drawn a cell's edge at a time. Pieces of one line become one, sorted by position."""
    snapped, at = [], float("-inf")
    for rule in sorted(rules):
        at = rule.at if rule.at - at > _SAME_LINE else at
        snapped.append(Rule(at, rule.start, rule.end))
    merged: list[Rule] = []
    for rule in sorted(snapped):
        if merged and merged[-1].at == rule.at and rule.start <= merged[-1].end + 2 * _SAME_LINE:
            merged[-1] = Rule(rule.at, merged[-1].start, max(merged[-1].end, rule.end))
        else:
            merged.append(rule)
    return merged
