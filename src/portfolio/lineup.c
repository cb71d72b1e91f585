#include "portfolio/methods/methods.h"
#include "portfolio/portfolio.h"

const Lineup LINEUP_AUTO = {{
    {&FRONTIER_METHOD, 1},
    {&ENUMERATION_METHOD, 1},
    {&BRANCH_AND_BOUND_METHOD, 1},
    {&WITNESSES_METHOD, 1},
}};

const Lineup LINEUP_DECOMPOSE = {{
    {&FRONTIER_METHOD, 1},
    {&ENUMERATION_METHOD, SEARCH_HANDICAP},
    {&BRANCH_AND_BOUND_METHOD, SEARCH_HANDICAP},
    {&WITNESSES_METHOD, SEARCH_HANDICAP},
}};

const Lineup LINEUP_ENUMERATE = {{
    {&ENUMERATION_METHOD, 1},
    {&BRANCH_AND_BOUND_METHOD, 1},
    {&WITNESSES_METHOD, 1},
}};
