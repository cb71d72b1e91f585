/* The numbers that decide who runs, with their reasons. They change speed and never a result.
 * Efforts are in about nanoseconds. */
#ifndef PORTFOLIO_TUNING_H
#define PORTFOLIO_TUNING_H

enum {
    /* The scheduler */
    SHORTEST_TURN = 50000,   /* enough for most small parts */
    LONGEST_TURN = 20000000, /* keeps the progress line moving */
    TURN_GROWTH = 4,         /* a turn is this part of what the entrant has had */
    LONG_RUN = 2000000,      /* dwarfs the starting of a thread, or the pausing of a part */
    NEARLY_DONE = 2,         /* nobody has less left than this part of what it has spent */
    FURTHEST = 1 << 16,      /* nor more than this multiple, so the hopeless take turns evenly */
    VARIANTS_SHARE = 16,     /* this part of a method's effort goes to its variants evenly */
    CROWDING =
        16, /* others that hold this part of the memory limit are to blame for a lack of it */

    /* Search with learning */
    SEARCH_SETUP = 60,     /* for each word of the program */
    SEARCH_DELAY = 400000, /* lets a tiny part be swept at once */
    HOPE =
        4, /* a hard search speeds up as it learns, so it expects at most so many times its past */
    HOPE_WITH_ANSWERS = 12, /* the same once it has found an answer set, and is passing the rest */
    EASY_ANSWER = 20000,    /* with less effort for each, or no conflict, it is no hard search */

    SEARCH_SHARE = 32, /* its estimates are often far too gloomy */

    /* The search for one answer set */
    MOST_SEEKERS = 8,        /* more would differ too little to pay for their memory */
    SEEKERS_DELAY = 5000000, /* a search that is over by then ends alike on any number of threads */

    /* Optimisation */
    ONE_OPTIMUM_FAVOUR = 8,      /* where no count is wanted, a counter's memory would be in vain */
    CORES_HEAD_START = 20000000, /* the first cores come cheap, and branch and bound needs them */
    LEANING_ALONE = 2,   /* then it gets so many times their effort, as it is seldom far worse */
    LEANING = 8,         /* on several threads, each gives one search so many times the other's */
    HOPE_OF_OPTIMUM = 2, /* times its past is left; the least, if no count is wanted */

    /* Plain backtracking */
    BACKTRACKING_DELAY = 2000000, /* by when learning has finished most searches */
    PROBE_PER_VARIABLE = 1000,    /* and the first probes of a large problem take longer */
    FIRST_PROBING = 700000,
    MOST_BACKTRACKED = 50000, /* variables; beyond this its copy of the clauses is too dear */
    TRUSTED_PROBES = 12,      /* after so many, the estimate of a tree is mostly within 2x */
    PROBING_SHARE = 64,       /* probing ends at this part of the estimate */
    LONGEST_PROBING = 20000000,

    /* Frontier-based search */
    ENCODING_SETUP = 120, /* for each word of the program */
    ORDERING_SETUP = 100, /* for each incidence of the hypergraph */
    TREE_SETUP = 6,       /* times that, for an elimination order */
    FIRST_SWEEP = 6,      /* times the encoding: what ordering and sweeping a narrow part take */
    NEW_ORDER = 96,       /* another order is tried when so many times its cost are at stake */
    ANNEALING_SHARE = 5,  /* and an annealed one when sweeps have had so many times its cost */
    DISTRUST = 8,         /* forecasts tend to be so many times too low */
    STEADY_DISTRUST = 2,  /* but not once the layers have long stopped growing */
    ORDER_LOYALTY = 2,    /* and to rise as a sweep goes on, which flatters those that are behind */
    TELLING_LAYER = 1000, /* orders that first have so many states at one place are twins, */
    TWIN_DOUBT = 16,      /* and the later must look so many times better to get a turn */
    FRONTIER_SHARE = 128, /* a forecast of doom is seldom wrong, and layers take memory */
    PARALLEL_SWEEP =
        40000000,       /* until it has had so much, an order does better beside the others */
    HARDLY_WIDE = 4000, /* states in a layer, which need no explanation */
    FEWEST_STATES = 8,  /* to which eviction may cut a layer */

    /* Unfolding head cycles */
    AT_ONCE_PER_WORD = 300,  /* of a loop; one that takes more gets many new atoms */
    AT_ONCE_RESERVE = 20000, /* enough for a loop of a dozen atoms */
    UNFOLDING_GLOOM = 32,    /* times its past is left, so a quick search loses little */
    UNFOLDING_SHARE = 32,    /* a hundred loop formulas are often all that it takes */
    DRAWING_DELAY = 1000000, /* after so long with no new formula, a sweep looks for some, */
    DRAWING_PER_WORD = 100,  /* which takes about three times this to set up */
    DRAWING_RETRY = 4,       /* times what sweeps have taken in vain goes by before the next */
    DRAWING_LEAD = 64,       /* times the wait is the gloomiest forecast that it goes on with */
    LARGEST_UNFOLDING = 32,  /* times the program; more would slow the enumerator */
    ELIMINATION_DELAY = 10000000,  /* by when loop formulas have mostly done, if they are few */
    ELIMINATION_PATIENCE = 4,      /* times its budget besides, since its result is dear to count */
    ELIMINATION_PER_WORD = 2000,   /* enough for a narrow loop */
    ELIMINATION_RESERVE = 2000000, /* and for a small dense one, or a weight body */
    LAST_ELIMINATION = 8, /* has so many times that; with more, its result would be too large */

    /* Counting by components */
    PREPROCESSING_SETUP = 500,      /* for each word of the program */
    COMPONENTS_DELAY = 10000000,    /* by when the others have finished most parts */
    COMPONENTS_PATIENCE = 3,        /* and it waits for so many times its preprocessing */
    CHEAP_DECOMPOSITION = 30000000, /* a dearer one waits until plain branching has had as much */
    SECOND_BRANCHING = 50000000,    /* before which the first one's estimate says little */
    BRANCHING_LOYALTY = 8,          /* estimates swing by so much, and a switch leaves the cache */
    MERE_SEARCH = 128,              /* times its estimate, where enumeration would do as well */
    COMPONENTS_SHARE = 128,         /* so that it gets past a hard start */
    LARGEST_CACHE = 1 << 30,        /* in bytes; filling it takes some tens of seconds */

    /* Tables */
    TABLES_SETUP = 200,            /* for each word of the program */
    TABLES_OVERHEAD = 40000,       /* lets a tiny part be swept instead */
    UNWEIGHTED_DOUBT = 64,         /* a program without weights is seldom a network, so it waits */
    UNWEIGHTED_STAKE = 2000000000, /* and leaves all short counts to the other methods */
    UNWEIGHTED_DELAY = 8,          /* times its setup goes to them first, however they fare */
    TABULATION_STEPS = 128, /* for each word; tables that take more were not written out as rules */
    SMALL_NETWORK = 2000,   /* words that are granted to any program besides */
    TABLES_IN_REACH =
        1024, /* with more than so many times its past to go, it leaves threads to others */
    TABLES_SHARE = 128, /* its estimates are too gloomy only where zeros abound */

    /* Estimates */
    ESTIMATOR_DELAY = 100000000, /* an exact count that comes as soon as this is worth the wait */
    PROOF_PATIENCE = 300000000,  /* and so is a proved interval, or one that takes twice as long */
    NARROW_RELAXATION_STAKE = 100000000, /* counting it may well fail */
    FIRST_ROUND_SHARE = 16,              /* getting to the first draws is about this part of all */
    ESTIMATOR_SHARE = 128,   /* the first draws of rejection and hashing tell their cost well */
    IMPORTANCE_SHARE = 8,    /* it is the last resort, and looks hopeless until it has adapted */
    RESERVE_SHARE = 32,      /* beside a chosen estimator, search keeps this part of its own */
    JUDGING_PER_SHARE = 100, /* the effort of one interval */

    /* --engine=decompose */
    SEARCH_HANDICAP = 64,
};

#endif
