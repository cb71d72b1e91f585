% Perfect matchings of a graph that is given as vertex/1 and edge/2, with degrees by #count.
{ matched(U,V) } :- edge(U,V).
:- vertex(V), #count { U : matched(U,V); U : matched(V,U) } != 1.
