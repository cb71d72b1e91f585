% Proper 3-colourings of a graph that is given as vertex/1 and edge/2, in normal rules alone.
colour(red;green;blue).
paint(V,C) :- vertex(V), colour(C), not other(V,C).
other(V,C) :- paint(V,D), colour(C), C != D.
:- edge(U,V), paint(U,C), paint(V,C).
