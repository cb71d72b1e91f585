% Five colours for a graph that is given as vertex/1 and edge/2.
colour(1..5).
{ paint(V,C) : colour(C) } = 1 :- vertex(V).
:- edge(U,V), paint(U,C), paint(V,C).
#show paint/2.
