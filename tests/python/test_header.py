"""src/python/aspcount/_header.py says what include/aspcount.h says.

A struct, enumeration or callback that the binding has must be there whole, and in the same order.
"""
import ctypes
import enum
import re
import unittest

from package import ROOT

import aspcount
from aspcount import _header as binding

HEADER = re.sub(r"(?s)/\*.*?\*/", "", (ROOT / "include/aspcount.h").read_text())
STRUCTS = {name: body for body, name in re.findall(r"typedef struct \{([^}]*)\} (\w+);", HEADER)}
ENUMS = {name: body for body, name in re.findall(r"typedef enum \{([^}]*)\} (\w+);", HEADER)}
ADVICE = "bring src/python/aspcount/_header.py into step with aspcount.h"


def ctype(declaration):
    """Of a member or a parameter, such as "const char *const *items"."""
    base, stars = re.findall(r"\w+", declaration.replace("const ", ""))[0], declaration.count("*")
    if base in ("void", "aspcount_solver"):
        kind, stars = (ctypes.c_void_p, stars - 1) if stars else (None, 0)
    elif base == "char" and not declaration.endswith("*bytes"):  # those have no zero at their end
        kind, stars = ctypes.c_char_p, stars - 1
    elif base in ENUMS:
        kind = ctypes.c_int
    elif base.startswith("aspcount_"):
        kind = getattr(binding, base)
    else:
        kind = getattr(ctypes, "c_" + re.sub(r"(?<=\d)_t", "", base))
    for _ in range(stars):
        kind = ctypes.POINTER(kind)
    return kind


def members(body):
    for declaration in body.split(";")[:-1]:
        base, declarators = re.match(r"(?s)\s*((?:const )?\w+)(.*)", declaration).groups()
        for declarator in declarators.split(","):
            yield re.findall(r"\w+", declarator)[-1], ctype(f"{base} {declarator}")


def signature(name):
    pattern = rf"(?m)^(?:typedef )?([\w *]+?)(?:\(\*{name}\)|\b{name})\(([^)]*)\);"
    result, parameters = re.search(pattern, HEADER).groups()
    return [ctype(result), *(ctype(each) for each in parameters.split(",") if each != "void")]


def bound(kind):
    return {name: value for name, value in vars(binding).items()
            if name.startswith("aspcount_") and issubclass(value, kind)}


class Header(unittest.TestCase):
    maxDiff = None

    def test_every_struct_has_the_members_of_the_header(self):
        structs = bound(ctypes.Structure)
        self.assertIn("aspcount_result", structs)
        for name, struct in structs.items():
            self.assertEqual(struct._fields_, list(members(STRUCTS[name])), f"{name}: {ADVICE}")

    def test_every_enumeration_has_the_values_of_the_header(self):
        enumerations = bound(enum.IntEnum)
        self.assertIn("aspcount_option", enumerations)
        for name, enumeration in enumerations.items():
            words = [re.sub(rf"^(?:{name.upper()}|ASPCOUNT)_", "", word.strip())
                     for word in ENUMS[name].split(",") if word.strip()]
            self.assertEqual([(each.value, each.name) for each in enumeration],
                             list(enumerate(words)), f"{name}: {ADVICE}")

    def test_every_function_and_callback_has_the_signature_of_the_header(self):
        for name, types in binding.FUNCTIONS.items():
            self.assertEqual(types, signature(name), f"{name}: {ADVICE}")
        for name in "aspcount_visitor", "aspcount_writer":
            callback = getattr(binding, name)
            self.assertEqual([callback._restype_, *callback._argtypes_], signature(name))

    def test_no_function_is_called_without_its_signature(self):
        code = "".join(path.read_text() for path in ROOT.glob("src/python/aspcount/*.py"))
        self.assertEqual(set(re.findall(r"library\.(aspcount_\w+)", code)), set(binding.FUNCTIONS))

    def test_the_version_is_that_of_the_header(self):
        self.assertIn(f'#define ASPCOUNT_VERSION "{aspcount.__version__}"', HEADER)
