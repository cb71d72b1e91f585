% Independent sets of a graph that is given as vertex/1 and edge/2.
{ on(V) : vertex(V) }.
:- edge(U,V), on(U), on(V).
