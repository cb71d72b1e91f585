% Spanning trees of a graph that is given as vertex/1 and edge/2: connected sets of one edge fewer
% than there are vertices.
size(N) :- N = #count { V : vertex(V) }.
{ tree(U,V) : edge(U,V) } = N-1 :- size(N).
joined(V) :- first(V).
joined(V) :- joined(U), tree(U,V).
joined(U) :- joined(V), tree(U,V).
:- vertex(V), not joined(V).
