"""Compile each kernel once per machine and version of the source."""

from __future__ import annotations

import os
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar

import numba
from numba.core.dispatcher import Dispatcher
from numba.extending import overload, register_jitable
from platformdirs import user_cache_path

from seismake.base.digests import digest, digest_source
from seismake.base.locks import holding
from seismake.simd.kinds import PIECES

_Function = TypeVar("_Function", bound=Callable[..., object])
# Kernels allocate nothing, so they can do without numba's reference counting.
_OPTIONS: dict[str, bool | str] = {"nogil": True, "error_model": "numpy", "_nrt": False}


def inlined(function: _Function) -> _Function:
    """Makes a function a piece of the kernels that call it."""
    return numba.njit(function, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)


def specialised(function: Callable[..., object]) -> Callable[[_Function], _Function]:
    """Returns a decorator for what writes a piece of a kernel, given the types of that piece's arguments."""
    return overload(function, jit_options=_OPTIONS | {"forceinline": True})


def compile_pieces() -> None:
    """Lets kernels call the plain functions that have been marked as pieces."""
    while PIECES:
        register_jitable(forceinline=True, **_OPTIONS)(PIECES.pop())


class Kernel:
    """A function compiled on first call and kept on disk.

    numba's cache misses edits to functions called from other files, so its folder is named by the digest
    of `sources`, which are globs within the package. It is compiled again for each value of a plain tuple,
    such as the width, and for each choice of the arguments that are None.
    """

    def __init__(self, function: Callable[..., None], *sources: str) -> None:
        self._function = function
        self._sources = ("simd/*.py", *sources)
        self._compiled: dict[tuple[object, ...], Dispatcher] = {}
        self._guard = threading.Lock()

    def __call__(self, *arguments: object) -> None:
        self._dispatcher_for(arguments)(*arguments)

    def compiled_for(self, *arguments: object) -> Callable[..., None]:
        """Returns the function for arguments of exactly these types, which it does not check.

        Finding the types of a large layout at every call can take as long as the kernel's own work.
        """
        compiled: Callable[..., None] = self._dispatcher_for(arguments).compile(_types_of(arguments))
        return compiled

    def _dispatcher_for(self, arguments: tuple[object, ...]) -> Dispatcher:
        variant = tuple(each if type(each) is tuple else each is None for each in arguments)
        with self._guard:
            if variant not in self._compiled:
                self._compiled[variant] = self._compile(_types_of(arguments), variant)
        return self._compiled[variant]

    def _compile(self, signature: tuple[numba.types.Type, ...], variant: tuple[object, ...]) -> Dispatcher:
        source = digest(numba.__version__, [digest_source(s) for s in self._sources])
        folder = _cache_root() / source / digest(variant)  # so that two variants can be compiled at once
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # Jobs that start together wait for the first one's result instead of repeating its work.
            with holding(folder / "lock"):
                dispatcher = self._dispatcher(folder)
                try:
                    dispatcher.compile(signature)
                except Exception:  # a damaged cache can fail in any way; a true fault fails again
                    for path in folder.rglob("*.nb[ic]"):
                        path.unlink()
                    dispatcher = self._dispatcher(folder)
                    dispatcher.compile(signature)
                return dispatcher
        except OSError:
            return numba.njit(self._function, **_OPTIONS)

    def _dispatcher(self, folder: Path) -> Dispatcher:
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            return numba.njit(self._function, cache=True, **_OPTIONS)
        finally:
            numba.config.CACHE_DIR = previous


def _types_of(arguments: tuple[object, ...]) -> tuple[numba.types.Type, ...]:
    return tuple(numba.typeof(each) for each in arguments)


@cache
def _cache_root() -> Path:
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    root = Path(chosen) / "seismake" if chosen else user_cache_path("seismake") / "kernels"
    try:
        root.mkdir(parents=True, exist_ok=True)
        if os.access(root, os.W_OK):
            return root
    except OSError:
        pass
    return Path(tempfile.mkdtemp(prefix="seismake-"))
