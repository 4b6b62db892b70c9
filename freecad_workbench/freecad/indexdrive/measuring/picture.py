"""A picture of what was measured, with its axis. It needs no GUI: numpy paints the triangles."""

from __future__ import annotations

import base64
import struct
import zlib
from dataclasses import replace

import numpy as np

from freecad.indexdrive.measuring.integrating.meshing import box_triangles
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.reading.solids import Solids
from indexdrive.surface.measuring import Axis, Measurement

HEIGHT, WIDTHS, RED = 640, (900, 640), (200, 30, 30)

_FILL = 0.92  # of a view
_MOST_FACES, _MOST_TRIANGLES, _BATCH = 5_000, 1_000_000, 2_000_000
_COLOURS = np.array(
    [(150, 180, 215), (205, 205, 200), (225, 200, 140), (160, 200, 170), (190, 175, 210)], float
)
_LIGHT = np.array((-0.3, 0.6, 0.74))


def with_picture(measurement: Measurement, solids: Solids) -> Measurement:
    """On the left as FreeCAD's isometric view shows it; on the right, down the axis."""
    triangles, parts = _triangles(solids)
    axis = measurement.axis
    triangles = triangles - np.array(axis.point_mm)
    eyes = ((1, -1, 0.8), axis.direction)
    views = [_view(triangles, parts, axis, *each) for each in zip(eyes, WIDTHS, strict=True)]
    return replace(measurement, picture=base64.b64encode(_png(np.hstack(views))).decode("ascii"))


def _triangles(solids: Solids) -> tuple[Array, Array]:
    """With the number of each one's part. Beyond a budget, the smaller solids are boxes."""
    pieces, which = solids.distinct
    parts = np.repeat(
        np.arange(len(solids.groups)), [each.span.stop - each.span.start for each in solids.groups]
    )
    sizes = [-float(np.linalg.norm(each.box[1] - each.box[0])) for each in pieces]
    placed: list[Array] = []
    owners: list[Array] = []
    faces = count = 0
    for number in np.argsort(sizes):
        piece, copies = pieces[number], np.flatnonzero(which == number)
        faces += piece.face_count
        own = piece.triangles() if faces <= _MOST_FACES or not placed else ()
        if not len(own) or count + len(own) * len(copies) > _MOST_TRIANGLES:
            own = box_triangles(piece.box)
        count += len(own) * len(copies)
        matrices = solids.matrices[copies]
        points = np.reshape(own, (-1, 3)) @ matrices[:, :3, :3].transpose(0, 2, 1)
        placed.append((points + matrices[:, None, :3, 3]).reshape(-1, 3, 3))
        owners.append(np.repeat(parts[copies], len(own)))
    return np.concatenate(placed), np.concatenate(owners)


def _view(triangles: Array, parts: Array, axis: Axis, eye: Array, width: int) -> Array:
    toward = np.array(eye) / np.linalg.norm(eye)
    right = np.cross((0, 1, 0) if abs(toward[2]) > 0.99 else (0, 0, 1), toward)
    right /= np.linalg.norm(right)
    frame = np.array((right, np.cross(toward, right), toward))
    seen = triangles @ frame.T
    along = triangles.reshape(-1, 3) @ axis.direction
    overrun = 0.4 * np.ptp(triangles.reshape(-1, 3), axis=0).max()
    ends = np.outer((along.min() - overrun, along.max() + overrun), axis.direction) @ frame.T
    points = np.vstack((seen.reshape(-1, 3), ends))[:, :2]
    scale = _FILL * (np.array((width, HEIGHT)) / np.maximum(np.ptp(points, axis=0), 1e-9)).min()
    middle = np.array((*(points.min(axis=0) + points.max(axis=0)) / 2, 0))
    centre = np.array((width / 2, HEIGHT / 2, 0))
    front, depth = _nearest((seen - middle) * scale + centre, width)
    normals = np.cross(seen[:, 1] - seen[:, 0], seen[:, 2] - seen[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    normals *= np.where(normals[:, 2:] < 0, -1, 1)  # A mirrored copy is inside out.
    shades = _COLOURS[parts % len(_COLOURS)] * (0.7 + 0.35 * normals @ _LIGHT)[:, None]
    image = np.where(front[..., None] < 0, 255, shades[front])
    image[_edges(np.where(front < 0, -1, parts[front]), normals[front], depth)] = 50
    _draw_axis(image, (ends - middle) * scale + centre)
    return image[::-1].astype(np.uint8)


def _nearest(triangles: Array, width: int) -> tuple[Array, Array]:
    """For each pixel, the nearest triangle or -1, and how near it is."""
    front, depth = np.full(HEIGHT * width, -1), np.full(HEIGHT * width, -1e9)
    areas = (np.ptp(triangles[..., :2], axis=1) + 1).prod(axis=1)
    cuts = np.flatnonzero(np.diff(np.cumsum(areas) // _BATCH)) + 1
    for numbers in np.split(np.arange(len(triangles)), cuts):
        owners, pixels, depths = _fragments(triangles[numbers], width)
        order = np.lexsort((-depths, pixels))
        best = order[np.unique(pixels[order], return_index=True)[1]]
        best = best[depths[best] > depth[pixels[best]]]
        front[pixels[best]], depth[pixels[best]] = numbers[owners[best]], depths[best]
    return front.reshape(HEIGHT, width), depth.reshape(HEIGHT, width)


def _fragments(triangles: Array, width: int) -> tuple[Array, Array, Array]:
    """Every pixel that each triangle covers: the triangle, the pixel and the depth there."""
    by_height = np.argsort(triangles[..., 1], axis=1)[..., None]
    corners = np.take_along_axis(triangles, by_height, axis=1)
    owners, rows = _whole_numbers(corners[:, 0, 1], corners[:, 2, 1])
    low, middle, high = corners[owners].transpose(1, 0, 2)
    is_below = (rows < middle[:, 1])[:, None]
    one = _between(low, high, rows, 1)
    other = _between(np.where(is_below, low, middle), np.where(is_below, middle, high), rows, 1)
    spans, columns = _whole_numbers(*np.sort((one[:, 0], other[:, 0]), axis=0))
    depths = _between(one[spans], other[spans], columns, 0)[:, 2]
    return owners[spans], rows[spans] * width + columns, depths


def _whole_numbers(lows: Array, highs: Array) -> tuple[Array, Array]:
    """Those from each low up to its high, each with the index of its range."""
    firsts = np.ceil(lows).astype(int)
    counts = np.ceil(highs).astype(int) - firsts
    ranges = np.repeat(np.arange(len(lows)), counts)
    return ranges, np.arange(len(ranges)) + (firsts - np.cumsum(counts) + counts)[ranges]


def _between(start: Array, end: Array, at: Array, coordinate: int) -> Array:
    share = (at - start[:, coordinate]) / (end - start)[:, coordinate]
    return start + share[:, None] * (end - start)


def _edges(parts: Array, normals: Array, depth: Array) -> Array:
    """Where the part changes, or its surface folds or steps."""
    edges = np.zeros(parts.shape, bool)
    for way in (0, 1):
        folds = (normals * np.roll(normals, 1, way)).sum(axis=2) < 0.8
        steps = abs(depth - np.roll(depth, 1, way)) * normals[..., 2] > 2
        edges |= (parts != np.roll(parts, 1, way)) | ((folds | steps) & (parts >= 0))
    return edges


def _draw_axis(image: Array, ends: Array) -> None:
    """A chain line, over everything; or a cross, where it is seen end on."""
    lines = [ends[:, :2]]
    if np.linalg.norm(ends[1, :2] - ends[0, :2]) < 10:
        lines = [ends[0, :2] + np.outer((-1, 1), arm) for arm in ((22, 0), (0, 22))]
    for start, end in lines:
        steps = np.arange(length := int(np.linalg.norm(end - start)) + 1)
        phase = steps % 72
        steps = steps[(phase < 48) | ((phase >= 57) & (phase < 63))]
        columns, rows = np.rint(start + np.outer(steps / length, end - start)).astype(int).T
        for row, column in zip(rows, columns, strict=True):
            image[max(row - 1, 0) : row + 2, max(column - 1, 0) : column + 2] = RED


def _png(image: Array) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    height, width, _ = image.shape
    rows = np.hstack((np.zeros((height, 1), np.uint8), image.reshape(height, -1)))
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    chunks = (header, b"IDAT" + zlib.compress(rows.tobytes()), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))
