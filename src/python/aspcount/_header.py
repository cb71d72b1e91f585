"""aspcount.h for ctypes, under the header's own names. A test holds the two to each other."""
import os
from ctypes import (CDLL, CFUNCTYPE, POINTER, Structure, c_bool, c_char, c_char_p, c_double, c_int,
                    c_int64, c_size_t, c_uint32, c_uint64, c_void_p)
from enum import IntEnum
from pathlib import Path
from typing import Any

# ---- Enumerations, whose members lack the prefix that the header gives them all ----


class aspcount_status(IntEnum):
    OK, BAD_INPUT, BAD_USE, OUT_OF_MEMORY, OUT_OF_TIME, CANCELLED, INTERNAL_FAULT = range(7)


class aspcount_severity(IntEnum):
    NOTE, WARNING, ERROR = range(3)


class aspcount_language(IntEnum):
    CLINGO, PROBLOG, STAND_IN = range(3)


class aspcount_option(IntEnum):
    (MARGINALS, BRAVE, CAUTIOUS, PROJECT, OPTIMAL, VERIFY, ENGINE, THREADS, SAMPLES, SEED,
     MEMORY_LIMIT, EFFORT, MINIMAL, MOST_PROBABLE, CREDAL, ASKED_ONLY, RESTRICTION,
     DOMAIN) = range(18)


class aspcount_engine(IntEnum):
    AUTO, ENUMERATE, DECOMPOSE, REFERENCE, REJECTION, HASHING, IMPORTANCE = range(7)


class aspcount_form(IntEnum):
    TEXT, ASPIF, GRAPH = range(3)


# ---- Structs ----


class aspcount_diagnostic(Structure):
    _fields_ = [("severity", c_int), ("message", c_char_p), ("help", c_char_p), ("file", c_char_p),
                ("line", c_size_t), ("column", c_size_t), ("text", c_char_p),
                ("end_line", c_size_t), ("end_column", c_size_t), ("category", c_char_p)]


class aspcount_atoms(Structure):
    _fields_ = [("items", POINTER(c_char_p)), ("count", c_size_t)]


class aspcount_share(Structure):
    _fields_ = [("literals", aspcount_atoms), ("count", c_char_p), ("weight", c_char_p),
                ("ratio", c_char_p), ("plausibility", c_double), ("lower", c_char_p),
                ("upper", c_char_p)]


class aspcount_estimated_share(Structure):
    _fields_ = [("literals", aspcount_atoms), ("plausibility", c_double), ("low", c_double),
                ("high", c_double)]


class aspcount_estimate(Structure):
    _fields_ = [
        ("count", c_char_p), ("low", c_char_p), ("high", c_char_p),
        ("weight", c_char_p), ("weight_low", c_char_p), ("weight_high", c_char_p),
        ("confidence", c_double), ("proved", c_bool), ("method", c_char_p),
        ("questions", POINTER(POINTER(aspcount_estimated_share))), ("question_count", c_size_t),
        ("marginals", POINTER(POINTER(aspcount_estimated_share))), ("marginal_count", c_size_t)]


class aspcount_result(Structure):
    _fields_ = [
        ("count", c_char_p), ("complete", c_bool), ("weight", c_char_p),
        ("questions", POINTER(POINTER(aspcount_share))), ("question_count", c_size_t),
        ("marginals", POINTER(POINTER(aspcount_share))), ("marginal_count", c_size_t),
        ("brave", POINTER(aspcount_atoms)), ("cautious", POINTER(aspcount_atoms)),
        ("optimum", POINTER(c_int64)), ("optimum_count", c_size_t), ("optimum_proven", c_bool),
        ("samples", POINTER(aspcount_atoms)), ("sample_count", c_size_t),
        ("shard", c_char_p), ("estimate", POINTER(aspcount_estimate)),
        ("lower_bound", POINTER(c_int64)), ("best_answer_set", POINTER(aspcount_atoms)),
        ("costs", POINTER(c_int64)), ("cost_count", c_size_t)]


class aspcount_fitted_weight(Structure):
    _fields_ = [("head", c_char_p), ("value", c_double), ("standard_error", c_double),
                ("determined", c_bool)]


class aspcount_fitted_rule(Structure):
    _fields_ = [("file", c_char_p), ("line", c_size_t),
                ("weights", POINTER(POINTER(aspcount_fitted_weight))), ("weight_count", c_size_t)]


class aspcount_fitted_row(Structure):
    _fields_ = [("line", c_size_t), ("given", aspcount_atoms), ("observed", aspcount_atoms),
                ("count", c_double), ("observed_share", c_double), ("predicted_share", c_double),
                ("held_out_share", c_double)]


class aspcount_fit(Structure):
    _fields_ = [
        ("program", c_char_p),
        ("rules", POINTER(POINTER(aspcount_fitted_rule))), ("rule_count", c_size_t),
        ("rows", POINTER(POINTER(aspcount_fitted_row))), ("row_count", c_size_t),
        ("log_likelihood", c_double), ("rmse", c_double), ("converged", c_bool),
        ("starts", c_size_t), ("agreeing_starts", c_size_t), ("folds", c_size_t),
        ("held_out_log_likelihood", c_double), ("held_out_rmse", c_double)]


class aspcount_explanation(Structure):
    _fields_ = [("verdict", c_bool), ("text", c_char_p), ("json", c_char_p), ("dot", c_char_p)]


# ---- Callbacks, and the functions that the package calls: the result, then the parameters ----

aspcount_visitor = CFUNCTYPE(c_bool, c_void_p, POINTER(aspcount_atoms))
aspcount_writer = CFUNCTYPE(c_bool, c_void_p, POINTER(c_char), c_size_t)

FUNCTIONS: dict[str, list[Any]] = {
    "aspcount_version": [c_char_p],
    "aspcount_new": [c_void_p],
    "aspcount_free": [None, c_void_p],
    "aspcount_status_text": [c_char_p, c_int],
    "aspcount_diagnostic_at": [POINTER(aspcount_diagnostic), c_void_p, c_size_t],
    "aspcount_load_file": [c_int, c_void_p, c_char_p],
    "aspcount_load_text": [c_int, c_void_p, c_char_p, c_char_p, c_size_t],
    "aspcount_file_at": [c_char_p, c_void_p, c_size_t],
    "aspcount_set_language": [c_int, c_void_p, c_int],
    "aspcount_define": [c_int, c_void_p, c_char_p],
    "aspcount_ground": [c_int, c_void_p],
    "aspcount_ask": [c_int, c_void_p, c_char_p],
    "aspcount_assume": [c_int, c_void_p, c_char_p],
    "aspcount_clear_literals": [None, c_void_p],
    "aspcount_set": [c_int, c_void_p, c_int, c_uint64],
    "aspcount_set_approximate": [c_int, c_void_p, c_double, c_double],
    "aspcount_set_time_limit": [c_int, c_void_p, c_double],
    "aspcount_cancel": [None, c_void_p],
    "aspcount_count": [c_int, c_void_p],
    "aspcount_list": [c_int, c_void_p, c_uint64, aspcount_visitor, c_void_p],
    "aspcount_last_result": [POINTER(aspcount_result), c_void_p],
    "aspcount_statistic_at": [c_char_p, c_void_p, c_size_t, POINTER(c_double)],
    "aspcount_check": [c_int, c_void_p, c_char_p, POINTER(POINTER(aspcount_explanation))],
    "aspcount_why": [c_int, c_void_p, c_char_p, c_char_p, POINTER(POINTER(aspcount_explanation))],
    "aspcount_why_unsat": [c_int, c_void_p, POINTER(POINTER(aspcount_explanation))],
    "aspcount_write_program": [c_int, c_void_p, c_int, aspcount_writer, c_void_p],
    "aspcount_fit_text": [c_int, c_void_p, c_char_p, c_char_p, c_size_t, c_uint32,
                          POINTER(POINTER(aspcount_fit))],
    "aspcount_predict_text": [c_int, c_void_p, c_char_p, c_char_p, c_size_t,
                              POINTER(POINTER(aspcount_fit))],
}


def _open_library() -> CDLL:
    """An installed package has its own. One in the source tree is told where `make` left it."""
    own = Path(__file__).with_name("libaspcount.so")
    path = own if own.exists() else os.environ.get("ASPCOUNT_LIBRARY")
    if not path:
        raise ImportError(f"{own} is missing: install the package with pip, or run 'make libraries'"
                          " and set ASPCOUNT_LIBRARY to build/library/libaspcount.so")
    try:
        opened = CDLL(os.fspath(path))
        for name, (result, *parameters) in FUNCTIONS.items():
            function = getattr(opened, name)
            function.restype, function.argtypes = result, parameters
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot use aspcount's library: {error}") from None
    return opened


library = _open_library()
