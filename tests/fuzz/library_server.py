"""Answers as `aspcount --json` would, from libaspcount, without a process for each program.

    python3 library_server.py libaspcount.so

It speaks the protocol of solvers.Server. It is a process of its own so that a crash or a hang of
the library is a finding, and not the end of the fuzzer. The structures mirror aspcount.h.

With the functions of favouring.h in the library there are two more options: --favour=ENTRANT, which
adds "parts_won" to the result, and --entrants, which lists their names.
"""
from __future__ import annotations

import itertools
import json
import sys
from ctypes import (CDLL, CFUNCTYPE, POINTER, Structure, c_bool, c_char_p, c_double, c_int, c_int64,
                    c_size_t, c_uint64, c_void_p)
from typing import Any

SETTINGS = ("--marginals", "--brave", "--cautious", "--project", "--optimal", "--verify",
            "--engine", "--threads", "--sample")
ENGINES = ("auto", "enumerate", "decompose", "reference")
CALLS = {"--const": "aspcount_define", "--question": "aspcount_ask", "--assume": "aspcount_assume"}
EXIT_STATUSES = (0, 1, 2, 3, 3, 3, 4)


class Atoms(Structure):
    _fields_ = [("items", POINTER(c_char_p)), ("count", c_size_t)]


class Share(Structure):
    _fields_ = [("literals", Atoms), ("count", c_char_p), ("weight", c_char_p), ("ratio", c_char_p),
                ("plausibility", c_double)]


class Result(Structure):
    _fields_ = [("count", c_char_p), ("complete", c_bool), ("weight", c_char_p),
                ("questions", POINTER(POINTER(Share))), ("question_count", c_size_t),
                ("marginals", POINTER(POINTER(Share))), ("marginal_count", c_size_t),
                ("brave", POINTER(Atoms)), ("cautious", POINTER(Atoms)),
                ("optimum", POINTER(c_int64)), ("optimum_count", c_size_t),
                ("optimum_proven", c_bool), ("samples", POINTER(Atoms)), ("sample_count", c_size_t)]


class Diagnostic(Structure):
    _fields_ = [("severity", c_int), ("message", c_char_p)]


Visitor = CFUNCTYPE(c_bool, c_void_p, POINTER(Atoms))


def names(atoms: Atoms) -> list[str]:
    return [name.decode() for name in atoms.items[:atoms.count]]


def figures(share: Share) -> dict[str, str]:
    return {"count": share.count.decode(), "ratio": share.ratio.decode()}


def members(result: Result) -> dict[str, Any]:
    marginals = [share.contents for share in result.marginals[:result.marginal_count]]
    found = {
        "count": result.count.decode(),
        "complete": result.complete,
        "weight": result.weight and result.weight.decode(),
        "questions": [figures(each.contents) for each in result.questions[:result.question_count]],
        "marginals": {names(share.literals)[0]: figures(share) for share in marginals},
        "brave": names(result.brave.contents) if result.brave else None,
        "cautious": names(result.cautious.contents) if result.cautious else None,
        "optimum": result.optimum[:result.optimum_count] if result.optimum_proven else None,
        "samples": [names(sample) for sample in result.samples[:result.sample_count]],
    }
    return {key: value for key, value in found.items() if value is not None}


def apply_option(library: CDLL, solver: c_void_p, option: str) -> int:
    name, _, value = option.partition("=")
    if name in CALLS:
        return int(library[CALLS[name]](solver, value.encode()))
    if name in ("--json", "--models"):
        return 0
    if name == "--favour":
        return int(not library.favouring_choose(value.encode()))
    number = ENGINES.index(value) if name == "--engine" else int(value or 1)
    return int(library.aspcount_set(solver, SETTINGS.index(name), c_uint64(number)))


def messages(library: CDLL, solver: c_void_p) -> str:
    lines: list[str] = []
    while diagnostic := library.aspcount_diagnostic_at(solver, c_size_t(len(lines))):
        severity = ("note", "warning", "error")[diagnostic.contents.severity]
        lines.append(f"{severity}: {diagnostic.contents.message.decode()}")
    return "\n".join(lines)


def answer(library: CDLL, program: bytes, options: list[str]) -> dict[str, Any]:
    solver = c_void_p(library.aspcount_new())
    answer_sets = []

    def visit(_: Any, atoms: Any) -> bool:
        answer_sets.append(names(atoms.contents))
        return True

    status = 0
    for option in options:
        status = status or apply_option(library, solver, option)
    status = status or library.aspcount_load_text(solver, b"-", program, c_size_t(len(program)))
    most = [int(option.partition("=")[2]) for option in options if option.startswith("--models=")]
    status = status or (library.aspcount_list(solver, c_uint64(most[0]), Visitor(visit), None)
                        if most else library.aspcount_count(solver))
    result = {**members(library.aspcount_last_result(solver).contents), "answer_sets": answer_sets}
    if any(option.startswith("--favour") for option in options):
        result["parts_won"] = library.favouring_parts_won()
        library.favouring_choose(b"")
    reply = {"status": EXIT_STATUSES[status], "output": json.dumps(result),
             "errors": messages(library, solver) if status else ""}
    library.aspcount_free(solver)
    return reply


def entrants(library: CDLL) -> dict[str, Any]:
    found: list[bytes] = []
    if hasattr(library, "favouring_name"):
        library.favouring_name.restype = c_char_p
        library.favouring_choose.restype = c_bool
        library.favouring_parts_won.restype = c_uint64
        found += itertools.takewhile(bool, map(library.favouring_name, itertools.count()))
    return {"status": 0, "output": b" ".join(found).decode(), "errors": ""}


def serve(path: str) -> None:
    library = CDLL(path)
    library.aspcount_new.restype = c_void_p
    library.aspcount_last_result.restype = POINTER(Result)
    library.aspcount_diagnostic_at.restype = POINTER(Diagnostic)
    listed = entrants(library)
    for line in sys.stdin:
        request = json.loads(line)
        reply = (listed if request["options"] == ["--entrants"]
                 else answer(library, request["program"].encode(), request["options"]))
        sys.stdout.write(json.dumps(reply) + "\n")
        sys.stdout.flush()


if __name__ == "__main__":
    serve(sys.argv[1])
