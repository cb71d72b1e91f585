"""Program, the one class to start from."""
from __future__ import annotations

import random
from collections.abc import Callable, Generator, Iterable
from ctypes import POINTER
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _header as c
from . import _listing, _values
from ._calls import Call, Pool
from ._header import library
from ._solver import Solver
from ._source import Constants, Path, Source, part_of_text, parts_of_files
from ._table import Row, table
from .errors import Stopped, UsageError
from .options import Options, Settings, literals, natural, real
from .results import AnswerSet, Bounds, Estimate, Explanation, Fit, Prediction, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Value = TypeVar("Value")
AnyProgram = TypeVar("AnyProgram", bound="Program")


class Program:
    """A program in clingo's language, aspif or ProbLog. It is read now, and grounded at first use.

    A program never changes, and no call affects another, from whatever thread. A literal is a str
    such as "edge(1,b)" or "not wet". Every method takes the keywords of Options, and those given
    here are its defaults.
    """

    def __init__(self, text: str | bytes, *, constants: Constants | None = None,
                 problog: bool = False, name: str = "<string>", **options: Unpack[Options]) -> None:
        """Each constant is an int or the text of a term. The name stands in diagnostics."""
        self._open(Source([part_of_text(name, text)], constants, problog),
                   Settings().under(options))

    @classmethod
    def from_files(cls: type[AnyProgram], *paths: Path | Iterable[Path],
                   constants: Constants | None = None, problog: bool = False,
                   **options: Unpack[Options]) -> AnyProgram:
        """The program that the files make together. They may be given in a list too."""
        files = [file for path in paths for file in (
            path if isinstance(path, Iterable) and not isinstance(path, (str, bytes)) else [path])]
        if not files:
            raise UsageError("from_files was given no file")
        program = cls.__new__(cls)
        program._open(Source(parts_of_files(files), constants, problog), Settings().under(options))
        return program

    def _open(self, source: Source, defaults: Settings) -> None:
        self._pool, self._defaults = Pool(source), defaults
        self._run(defaults, lambda solver: None, lambda solver: None)

    def __repr__(self) -> str:
        return f"<aspcount.Program from {', '.join(self._pool.source.names())}>"

    def __getstate__(self) -> tuple[Source, Settings]:
        return self._pool.source, self._defaults

    def __setstate__(self, state: tuple[Source, Settings]) -> None:
        self._pool, self._defaults = Pool(state[0]), state[1]

    def cancel(self) -> None:
        """Makes the calls that are running now, on any thread, raise Cancelled."""
        self._pool.cancel()

    # ---- Counts and shares ----

    def count(self, **options: Unpack[Options]) -> int:
        """The exact number of answer sets."""
        return self._count(self._unasked(options)).count

    def weight(self, **options: Unpack[Options]) -> Fraction:
        """The weight of all answer sets together. Without weights, each weighs 1."""
        result = self._count(self._unasked(options))
        return Fraction(result.count) if result.weight is None else result.weight

    def plausibility(self, *literals: str, **options: Unpack[Options]) -> Fraction:
        """The share of the answer sets, by weight, in which all the literals hold; 0 of none.

        Without literals, it answers the one question that the program asks.
        """
        return _only(self._count(self._defaults.under(options).asking(literals)).questions)

    def questions(self, **options: Unpack[Options]) -> dict[str, Fraction]:
        """The plausibility of the program's joint question, and of each of its queries."""
        return self._count(self._defaults.under(options)).questions

    def marginals(self, **options: Unpack[Options]) -> dict[str, Fraction]:
        """The plausibility of each shown atom that holds in some answer set."""
        return self._count(self._unasked(options).setting(marginals=True)).marginals

    def bounds(self, *literals: str, **options: Unpack[Options]) -> Bounds:
        """The credal bounds on what `plausibility` is about."""
        settings = self._defaults.under(options).asking(literals)
        return _only(self._count(settings.setting(credal=True)).bounds)

    def solve(self, *literals: str, marginals: bool = False, credal: bool = False,
              brave: bool = False, cautious: bool = False, samples: int = 0,
              seed: int | None = None, **options: Unpack[Options]) -> Result:
        """The count, the questions and whatever else is wanted, from one search."""
        return self._count(self._defaults.under(options).asking(literals).setting(
            marginals=marginals, credal=credal, brave=brave, cautious=cautious, samples=samples,
            seed=_or_random(seed) if samples else seed))

    def estimate(self, *literals: str, tolerance: float = 0.1, confidence: float = 0.95,
                 marginals: bool = False, seed: int | None = None,
                 **options: Unpack[Options]) -> Estimate:
        """The count within a relative tolerance, and each plausibility within a tenth of it."""
        settings = replace(self._defaults.under(options).asking(literals),
                           tolerance=real("tolerance", tolerance),
                           confidence=real("confidence", confidence))
        result = self._count(settings.setting(marginals=marginals, seed=_or_random(seed)))
        return result.estimate or _values.exact_estimate(result)

    # ---- Answer sets ----

    def answer_sets(self, limit: int | None = None,
                    **options: Unpack[Options]) -> Generator[AnswerSet, None, None]:
        """The shown atoms of each answer set, found as they are wanted. It may be abandoned."""
        settings = self._unasked(options)
        if limit is not None and natural("limit", limit) == 0:
            return (answer_set for answer_set in list[AnswerSet]())
        return _listing.answer_sets(self._pool, settings, limit or 0)

    def sample(self, size: int, *, seed: int | None = None,
               **options: Unpack[Options]) -> list[AnswerSet]:
        """Independent answer sets, exactly uniform or by weight. Empty if there is none."""
        return self._count(
            self._unasked(options).setting(samples=size, seed=_or_random(seed))).samples

    def brave(self, **options: Unpack[Options]) -> frozenset[str]:
        """The shown atoms that hold in some answer set. This needs no count."""
        return self._search(self._unasked(options).setting(brave=True)).brave or frozenset()

    def cautious(self, **options: Unpack[Options]) -> frozenset[str]:
        """The shown atoms that hold in every answer set, if there is one. This needs no count."""
        return self._search(self._unasked(options).setting(cautious=True)).cautious or frozenset()

    def optimum(self, **options: Unpack[Options]) -> tuple[int, ...] | None:
        """The least costs, from the highest priority down, or None if there is no answer set."""
        return self._search(self._unasked(options).setting(optimal=True)).optimum

    # ---- Fitting ----

    def fit(self, observations: Path | Iterable[Row], *, folds: int = 0, seed: int = 0,
            **options: Unpack[Options]) -> Fit:
        """Fits the weights written t(_) to a table file, or to rows (given, observed, count).

        Two or more folds add a cross-validation. This program stays as it is.
        """
        name, text = table(observations)
        found = POINTER(c.aspcount_fit)()
        arguments = name, text, len(text), natural("folds", folds, bits=32), found

        def work(solver: Solver) -> None:
            try:
                solver.call(library.aspcount_fit_text, *arguments)
            except Stopped as stopped:
                stopped.fit = _values.fit(found[0]) if found else None
                raise

        settings = self._defaults.under(options).setting(seed=seed)
        return self._run(settings, work, lambda solver: _values.fit(found[0]))

    def predict(self, observations: Path | Iterable[Row], **options: Unpack[Options]) -> Prediction:
        """How well the program, with its weights as they stand, predicts such a table."""
        name, text = table(observations)
        found = POINTER(c.aspcount_fit)()
        return self._run(
            self._defaults.under(options),
            lambda solver: solver.call(library.aspcount_predict_text, name, text, len(text), found),
            lambda solver: _values.prediction(found[0]))

    # ---- Explanations, and other forms of the program ----

    def check(self, atoms: str | Iterable[str], **options: Unpack[Options]) -> Explanation:
        """Whether these atoms, hidden ones included, are an answer set, and why."""
        return self._explain(options, library.aspcount_check, _set_text(atoms))

    def why(self, atom: str, answer_set: str | Iterable[str] | None = None,
            **options: Unpack[Options]) -> Explanation:
        """Why the atom holds or fails in the answer set, or else in one that suits it."""
        return self._explain(options, library.aspcount_why, *literals([atom]),
                             None if answer_set is None else _set_text(answer_set))

    def why_unsat(self, **options: Unpack[Options]) -> Explanation:
        """A minimal set of rules that leaves no answer set. It is false if there is one."""
        return self._explain(options, library.aspcount_why_unsat)

    def ground(self, form: Literal["text", "aspif"] = "text", **options: Unpack[Options]) -> str:
        """The ground program, in a form that clingo reads."""
        if form not in ("text", "aspif"):
            raise UsageError(f"there is no form {form!r}: choose text or aspif")
        return self._write(options, c.aspcount_form[form.upper()])

    def graph(self, **options: Unpack[Options]) -> str:
        """The dependency graph, for Graphviz."""
        return self._write(options, c.aspcount_form.GRAPH)

    # ---- The library's calls ----

    def _unasked(self, options: Options) -> Settings:
        """For a call that has no use for the answers to the program's questions."""
        return self._defaults.under(options).setting(asked_only=True)

    def _run(self, settings: Settings, work: Callable[[Solver], object],
             read: Callable[[Solver], Value]) -> Value:
        """The reading is done on this thread, where Ctrl-C can stop a long conversion."""
        with Call(self._pool) as call:
            call.start(settings, work)
            call.finish()
            return read(call.solver)

    def _reason(self, settings: Settings, function: Callable[..., int],
                *arguments: object) -> Result:
        def work(solver: Solver) -> None:
            solver.call(library.aspcount_ground)  # apart, so that a stop loses no warning
            solver.call(function, *arguments)

        return self._run(settings, work, Solver.result)

    def _count(self, settings: Settings) -> Result:
        return self._reason(settings, library.aspcount_count)

    def _search(self, settings: Settings) -> Result:
        """A listing that ends at its first answer set does all that is asked but to count."""
        return self._reason(settings, library.aspcount_list, 1,
                            c.aspcount_visitor(lambda context, atoms: True), None)

    def _explain(self, options: Options, function: Callable[..., int],
                 *arguments: bytes | None) -> Explanation:
        settings = self._defaults.under(options)
        for option in c.aspcount_option.MINIMAL, c.aspcount_option.MOST_PROBABLE:
            if settings.values.get(option):
                raise UsageError(f"an explanation does not go with {option.name.lower()}")
        found = POINTER(c.aspcount_explanation)()
        return self._run(settings, lambda solver: solver.call(function, *arguments, found),
                         lambda solver: _values.explanation(found[0]))

    def _write(self, options: Options, form: c.aspcount_form) -> str:
        text = bytearray()

        def write(piece: Any, length: int) -> bool:
            text.extend(piece[:length])
            return True

        with Call(self._pool) as call:
            writer = c.aspcount_writer(call.guarded(write))
            call.start(self._defaults.under(options), lambda solver: solver.call(
                library.aspcount_write_program, form, writer, None))
            call.finish()
        return _values.decoded(bytes(text))


def _only(answers: dict[str, Value]) -> Value:
    if len(answers) != 1:
        raise UsageError(f"the program asks {len(answers)} questions, not one: name the literals"
                         + (", or use questions() or solve()" if answers else ""))
    return next(iter(answers.values()))


def _or_random(seed: int | None) -> int:
    return random.getrandbits(64) if seed is None else seed


def _set_text(atoms: str | Iterable[str]) -> bytes:
    return b", ".join(literals(atoms))
