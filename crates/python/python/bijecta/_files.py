"""Reading and writing files of objects, maps and meshes."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._by_name import class_called, request_for
from ._family import Family
from ._mesh import Mesh
from ._objects import Object, Style, to_file, view, wrap

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Array, Faces, File, Path

    _Items: TypeAlias = Object | Mesh | Iterable[Object | Mesh] | Faces


def _contents(file: File) -> bytes:
    if isinstance(file, (bytes, bytearray, memoryview)):
        return bytes(file)
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return stream.read()
    if not hasattr(file, "read"):
        raise TypeError(f"a file is a path, bytes or a stream, not {file!r:.40}")
    contents = file.read()
    return contents.encode() if isinstance(contents, str) else bytes(contents)


def _path_of(file: object) -> Path | None:
    return file if isinstance(file, (str, os.PathLike)) else None


def _save(contents: bytes, file: Path | IO[bytes] | None) -> bytes:
    if isinstance(file, (str, os.PathLike)):
        with open(file, "wb") as stream:
            stream.write(contents)
    elif file is not None:
        file.write(contents)
    return contents


def _item(native: _native.Object | _native.Mesh) -> Any:
    if isinstance(native, _native.Object):
        return wrap(native)
    mesh = object.__new__(Mesh)
    mesh._native = native
    return mesh


def read(
    file: File, family: Family[Any] | str | None = None, *, format: str | None = None
) -> list[Any]:
    """The maps and meshes of a file, or else the objects of a `family`.

    The content tells the format, unless the `format` of maps is given. With a family itself, and
    not only its name, each object must be a member.
    """
    contents, path = _contents(file), _path_of(file)
    if family is None:
        return [_item(native) for native in _native.read_items(contents, format, path)]
    if format is not None:
        raise ValueError("the content tells the format of a family's objects; leave format= out")
    if isinstance(family, Family):
        return [family.parse(wrap(each)) for each in family._native.kind.read(contents, path)]
    kind = _native.Kind.of_request(request_for(class_called(family)._entry, (), {}))
    return [wrap(native) for native in kind.read(contents, path)]


def _items(items: _Items) -> list[Object | Mesh]:
    if isinstance(items, (Object, Mesh)):
        return [items]
    if hasattr(items, "ndim"):
        faces: Any = items
        return [Mesh(faces)]
    if isinstance(items, (str, bytes)) or not isinstance(items, Iterable):
        raise TypeError(f"give objects, a mesh or an array of faces, not {items!r:.40}")
    listed: list[Any] = list(items)
    if any(isinstance(item, str) for item in listed):
        raise TypeError("these are strings; write them with Python's own files, or json")
    return listed if all(isinstance(item, (Object, Mesh)) for item in listed) else [Mesh(listed)]


def write(
    items: _Items,
    file: Path | IO[bytes] | None = None,
    *,
    format: str | None = None,
    **style: Unpack[Style],
) -> bytes:
    """Makes the file of some objects, of a mesh or of an array of faces, and returns its bytes.

    The `format` is any of the command line's. Without one, the extension of the `file` tells it.
    Several objects in a picture make a contact sheet.
    """
    if isinstance(items, (str, os.PathLike)):
        raise TypeError("write takes the objects first, and then the file")
    listed, path = _items(items), _path_of(file)
    objects = [item._native for item in listed if isinstance(item, Object)]
    if not listed:
        raise ValueError("there is no object to write")
    if len(objects) == len(listed):
        return _save(to_file(objects, format, path, style), file)
    if style:
        raise ValueError("a mesh has no picture; draw its to_maps()")
    extension = "" if path is None else os.path.splitext(path)[1][1:]
    natives = [item._native for item in listed]
    return _save(_native.write_items(natives, format or extension or "obj"), file)


def encode(
    items: _Items | File, file: Path | IO[bytes] | None = None, *, connectivity_only: bool = False
) -> bytes:
    """Codes maps, meshes, an array of faces or a file of them as `.bjm`, and returns its bytes.

    A mesh comes back with its vertices and faces in another order; `encode_mesh` gives that order.
    """
    given: Any = items
    is_file = isinstance(given, (str, os.PathLike, bytes, bytearray)) or hasattr(given, "read")
    listed = read(given) if is_file else _items(given)
    if connectivity_only:
        listed = [
            Mesh(item.faces, None, item.vertex_count) if isinstance(item, Mesh) else item
            for item in listed
        ]
    return _save(_native.write_items([item._native for item in listed], "bjm"), file)


def encode_mesh(mesh: Mesh | Faces) -> tuple[bytes, Array, Array]:
    """The `.bjm` file of a mesh, and the old number of each vertex and each face that it decodes to."""
    whole = mesh if isinstance(mesh, Mesh) else Mesh(mesh)
    code, vertices, faces = _native.encode_mesh(whole._native)
    return code, view(vertices), view(faces)


def decode(file: File) -> list[Any]:
    """The maps and meshes of a `.bjm` file."""
    return read(file, format="bjm")
