#!/usr/bin/env python3
"""Defines damped acoustics in 2D by NumPy callbacks, and compares with a plane wave."""

import argparse
import ctypes
import sys
import traceback
from contextlib import ExitStack
from ctypes import POINTER, byref, c_bool, c_double, c_int, c_int64, c_void_p
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Doubles = POINTER(c_double)
SUCCESS, ERROR_CALLBACK, DISCONTINUOUS, METHOD_BS5 = 0, 6, 1, 7
DAMPING = 0.5


# The state is (pressure, two velocities). Each function works on whole rows of a batch.
def flux(u: Array, normal: Array) -> Array:
    return np.vstack([u[1] * normal[0] + u[2] * normal[1], u[0] * normal])


def two_point_flux(left: Array, right: Array, normal: Array) -> Array:
    return flux((left + right) / 2, normal)


def wave_speed(u: Array, normal: Array) -> Array:
    return np.hypot(normal[0], normal[1])


def reaction(u: Array) -> Array:
    return -DAMPING * u


def plane_wave(x: Array, t: float) -> Array:
    pressure = np.exp(-DAMPING * t) * np.sin(2 * np.pi * (x[:, 0] + x[:, 1] - np.sqrt(2) * t))
    return np.outer(pressure, [1, np.sqrt(0.5), np.sqrt(0.5)])


def as_callback(function: Callable[..., Array], *rows: int) -> Any:
    """Wraps a function of arrays [row, point]. `rows` are those of its arguments and result."""
    def call(context: int, batch: int, count: int, stride: int, *pointers: Any) -> int:
        try:
            *arguments, result = (np.ctypeslib.as_array(pointer, (height, stride))[:, :count]
                                  for pointer, height in zip(pointers, rows))
            result[:] = function(*arguments)
        except BaseException:  # ctypes would swallow it, and the run would go on
            traceback.print_exc()
            return ERROR_CALLBACK
        return SUCCESS

    arrays = [Doubles] * len(rows)
    return ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p, c_int64, c_int64, *arrays)(call)


class Library(ExitStack):
    """libesbp, with errors as exceptions. Leaving its `with` block destroys its handles."""

    def __init__(self, path: str) -> None:
        super().__init__()
        self.c = ctypes.CDLL(path)
        self.c.esbp_error_message.restype = ctypes.c_char_p
        self.c.esbp_space_get_node_count.restype = c_int64
        self.c.esbp_space_get_coordinates.restype = Doubles
        self.callbacks: list[Any] = []  # C holds pointers to them

    def call(self, name: str, *arguments: Any) -> None:
        if getattr(self.c, f"esbp_{name}")(*arguments) != SUCCESS:
            raise RuntimeError(self.c.esbp_error_message().decode())

    def create(self, kind: str, name: str, *arguments: Any) -> c_void_p:
        handle = c_void_p()
        self.call(name, *arguments, byref(handle))
        self.callback(getattr(self.c, f"esbp_{kind}_destroy"), byref(handle))
        return handle

    def set_term(self, pde: c_void_p, function: Callable[..., Array], *rows: int) -> None:
        self.callbacks.append(as_callback(function, *rows))
        self.call(f"pde_set_{function.__name__}", pde, self.callbacks[-1], None)


def measure_error(esbp: Library, end_time: float) -> float:
    pde = esbp.create("pde", "pde_create", 2, 3)
    esbp.set_term(pde, flux, 3, 2, 3)
    esbp.set_term(pde, two_point_flux, 3, 3, 2, 3)
    esbp.set_term(pde, wave_speed, 3, 2, 1)
    esbp.set_term(pde, reaction, 3, 3)

    lgl = esbp.create("operator", "operator_create_lgl", 6)
    mesh = esbp.create("mesh", "mesh_create_box", 2, (c_int64 * 2)(4, 4), (c_double * 2)(0, 0),
                       (c_double * 2)(1, 1), (c_bool * 2)(True, True))
    space = esbp.create("space", "space_create", mesh, lgl, DISCONTINUOUS)
    scheme = esbp.create("scheme", "scheme_create", space, pde)
    esbp.call("scheme_set_threads", scheme, 1)  # more would only queue for the interpreter
    ode = esbp.create("ode", "scheme_create_ode", scheme)
    tableau = esbp.create("tableau", "tableau_create", METHOD_BS5)
    rrk = esbp.create("rrk", "rrk_create", ode, tableau)

    x = np.ctypeslib.as_array(esbp.c.esbp_space_get_coordinates(space),
                              (esbp.c.esbp_space_get_node_count(space), 2))
    u = plane_wave(x, 0)
    esbp.call("rrk_advance", rrk, byref(c_double(0)), c_double(end_time), u.ctypes.data_as(Doubles))
    return float(np.abs(u - plane_wave(x, end_time)).max())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", default="libesbp.so.1", help="the path of libesbp")
    try:
        library = Library(parser.parse_args().library)
    except OSError as failure:
        parser.error(str(failure))
    with library as esbp:
        error = measure_error(esbp, 0.25)
    print(f"result error={error:.2e}")
    return 0 if error < 1e-4 else 1


if __name__ == "__main__":
    sys.exit(main())
