"""The tables of the benchmarks. Each function yields its headings, and then its rows."""
import statistics
from collections.abc import Callable, Iterator
from dataclasses import replace

from measure import Bench, Case, Run, start_up_seconds

Rows = Iterator[list[str]]


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.2f}" if value >= 0.1 else f"{value:.3f}"


def seconds(run: Run) -> str:
    return run.trouble or figure(run.seconds)


def cost(run: Run) -> list[str]:
    return [seconds(run), "" if run.trouble else f"{run.megabytes:.0f}"]


def ratio(run: Run, base: Run) -> str:
    return "" if run.trouble or base.trouble else figure(run.seconds / base.seconds)


def mean_ratio(pairs: list[tuple[Run, Run]]) -> str:
    """There is none unless every run finished, since leaving one out would flatter."""
    if not pairs or any(run.trouble or base.trouble for run, base in pairs):
        return ""
    return figure(statistics.geometric_mean(run.seconds / base.seconds for run, base in pairs))


def label(case: Case) -> list[str]:
    _, _, seed = case.graph.partition(":")
    return [case.name + (f", seed {seed}" if seed else ""), str(case.n)]


def magnitude(run: Run) -> str:
    digits = run.result
    return digits if len(digits) <= 7 else f"{digits[0]}.{digits[1]}e{len(digits) - 1}"


def counting(bench: Bench) -> Rows:
    yield ["Program", "n", "Answer sets", "Seconds", "MB", "clingo s", "Ratio"]
    for case in bench.cases("counting"):
        ours, peer = bench.aspcount(case), bench.clingo(case, limit=bench.short_limit)
        bound = "" if ours.trouble or not peer.seconds else f"< {ours.seconds / peer.seconds:.2g}"
        yield [*label(case), magnitude(ours), *cost(ours), seconds(peer),
               ratio(ours, peer) or bound]


def frontier(bench: Bench) -> Rows:
    yield ["Program", "n", "Answer sets", "Seconds", "MB"]
    for case in bench.cases("frontier"):
        ours = bench.aspcount(case)
        yield [*label(case), magnitude(ours), *cost(ours)]


def variants(bench: Bench) -> Rows:
    yield ["Program", "n", "Seconds", "MB", "First encoding s", "Ratio"]
    families = replace(bench, pattern="").cases("counting")
    for case in bench.cases("variants"):
        first = bench.aspcount(next(one for one in families if case.name.startswith(one.name)))
        ours = bench.aspcount(case, limit=bench.limit / 3)
        yield [*label(case), *cost(ours), seconds(first), ratio(ours, first)]


def scaling(bench: Bench) -> Rows:
    yield ["Program", "n", "Seconds", "MB", "10n s", "10n MB", "Time grows", "Memory grows"]
    for case in bench.cases("scaling"):
        larger = next(one for one in bench.cases("frontier") if one.name == case.name)
        small, large = bench.aspcount(case), bench.aspcount(larger)
        growth = ratio(large, small)
        yield [*label(case), *cost(small), *cost(large), growth,
               growth and figure(large.megabytes / small.megabytes)]


def marginals(bench: Bench) -> Rows:
    yield ["Program", "n", "Count s", "Marginals s", "MB", "Ratio"]
    # The marginals of the switches are 400,000 numbers of 95,000 digits each.
    for case in (case for case in bench.cases("counting") if case.name != "switches"):
        count, every = bench.aspcount(case), bench.aspcount(case, "--marginals")
        yield [*label(case), seconds(count), *cost(every), ratio(every, count)]


def beside_clingo(cases: list[Case], run: Callable[[Case], tuple[Run, Run]]) -> Rows:
    yield ["Program", "n", "Seconds", "MB", "clingo s", "clingo MB", "Ratio"]
    pairs = []
    for case in cases:
        ours, peer = run(case)
        pairs.append((ours, peer))
        yield [*label(case), *cost(ours), *cost(peer), ratio(ours, peer)]
    yield ["geometric mean", "", "", "", "", "", mean_ratio(pairs)]


def search(bench: Bench) -> Rows:
    return beside_clingo(bench.cases("search"),
                         lambda case: (bench.aspcount(case), bench.clingo(case)))


def enumeration(bench: Bench) -> Rows:
    yield ["Program", "n", "Enumerate s", "clingo s", "Ratio", "clingo del-max s", "Ratio"]
    plain, tuned = [], []
    for case in bench.cases("search"):
        ours = bench.aspcount(case, "--engine=enumerate")
        plain.append((ours, bench.clingo(case)))
        tuned.append((ours, bench.clingo(case, "--del-max=2000,1", limit=bench.limit / 3)))
        yield [*label(case), seconds(ours), seconds(plain[-1][1]), ratio(*plain[-1]),
               seconds(tuned[-1][1]), ratio(*tuned[-1])]
    yield ["geometric mean", "", "", "", mean_ratio(plain), "", mean_ratio(tuned)]


def solving(bench: Bench) -> Rows:
    return beside_clingo(bench.cases("solving"),
                         lambda case: (bench.aspcount(case, "-n", "1"),
                                       bench.clingo(case, models=1)))


def grounding(bench: Bench) -> Rows:
    return beside_clingo(bench.cases("grounding"),
                         lambda case: (bench.aspcount(case), bench.clingo(case)))


def startup(bench: Bench) -> Rows:
    yield ["Program", "Milliseconds", "clingo ms", "Ratio"]
    for case in bench.cases("startup"):
        # The first run checks the count, and the others are timed without a process around them.
        ours, peer, files = bench.aspcount(case), bench.clingo(case), bench.arguments(case)
        if not ours.trouble:
            ours = Run(1000 * start_up_seconds([bench.aspcount_path, *files]))
        if not peer.trouble:
            peer = Run(1000 * start_up_seconds([bench.clingo_path, "-n0", "-q", *files]))
        yield [case.name, seconds(ours), seconds(peer), ratio(ours, peer)]


def engines(bench: Bench) -> Rows:
    yield ["Program", "n", "Auto s", "Enumerate s", "Decompose s", "Auto / better"]
    for case in bench.cases("counting", "search"):
        auto = bench.aspcount(case)
        # An engine that takes longer than this is not the better one.
        limit = min(1.5 * auto.seconds + 0.2, bench.limit)
        each = [bench.aspcount(case, f"--engine={engine}", limit=limit)
                for engine in ("enumerate", "decompose")]
        better = min(each, key=lambda run: (bool(run.trouble), run.seconds))
        yield [*label(case), seconds(auto), *map(seconds, each), ratio(auto, better)]


def threads(bench: Bench) -> Rows:
    yield ["Program", "n", "1 thread s", "2 threads s", "Speed-up", "clingo -t2 s",
           "clingo speed-up"]
    only_grounding = {case.name for case in bench.cases("grounding")}
    for case in (case for case in bench.cases("search") if case.name not in only_grounding):
        one, two = (bench.aspcount(case, "--engine=enumerate", threads=count) for count in (1, 2))
        peer = bench.clingo(case, "-t2")
        yield [*label(case), seconds(one), seconds(two), ratio(one, two), seconds(peer),
               ratio(bench.clingo(case), peer)]


TABLES: dict[str, Callable[[Bench], Rows]] = {
    table.__name__: table for table in (counting, frontier, variants, scaling, marginals, search,
                                        enumeration, solving, grounding, startup, engines, threads)
}
