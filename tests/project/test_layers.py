"""A module includes only those before it, and examples include only what is installed."""

import re
import unittest

from public_api import ROOT, code_of

# The modules in order, each with its public headers.
LAYERS = {
    "core": "core comm math matrix",
    "operator": "operator",
    "rrk": "ode relaxation rrk tableau",
    "pde": "pde check pointwise",
    "mesh": "mesh",
    "space": "space",
    "global": "global",
    "flux": "cell_kernel flux",
    "sat": "boundary budget",
    "scheme": "scheme transfer",
    "bound": "bound riccati",
    "models": "models network velocity",
    "io": "checkpoint gmsh matrix_market probe vtk",
    "forest": "forest esbp",
}
OWNERS = {f"esbp/{name}.h": module for module, names in LAYERS.items() for name in names.split()}


def includes(path):
    return re.findall(r'^#include [<"](.*)[>"]', code_of(path), re.MULTILINE)


def module_of(include):
    return OWNERS.get(include, include.split("/")[0])


class Layers(unittest.TestCase):
    maxDiff = None

    def test_the_table_is_complete(self):
        self.assertEqual({path.name for path in ROOT.glob("lib/*") if path.is_dir()}, set(LAYERS))
        self.assertEqual({f"esbp/{path.name}" for path in ROOT.glob("include/esbp/*.h")},
                         set(OWNERS))

    def test_no_module_includes_a_later_one(self):
        files = {path: path.parent.name for path in ROOT.glob("lib/*/*.[ch]")}
        files.update({ROOT / "include" / name: module for name, module in OWNERS.items()})
        order = list(LAYERS)
        upward = [f"{path.relative_to(ROOT)} includes {name}"
                  for path, module in files.items() for name in includes(path)
                  if ".." in name or module_of(name) in order[order.index(module) + 1:]]
        self.assertEqual(upward, [])

    def test_public_headers_include_no_private_or_foreign_one(self):
        standard = {"float.h", "math.h", "stdbool.h", "stddef.h", "stdint.h", "string.h"}
        foreign = [(path.name, name) for path in ROOT.glob("include/esbp/*.h")
                   for name in includes(path) if name not in standard and name not in OWNERS]
        self.assertEqual(foreign, [("forest.h", "mpi.h")])

    def test_examples_include_no_private_header(self):
        private = [f"{path.relative_to(ROOT)} includes {name}"
                   for path in ROOT.glob("examples/*/*.[ch]") for name in includes(path)
                   if ".." in name or (ROOT / "lib" / name).exists()]
        self.assertEqual(private, [])


if __name__ == "__main__":
    unittest.main()
