% Sets of working edges that join first/1 to last/1 in a graph that is given as edge/2. The choice
% is of the edges that fail.
{ fails(U,V) } :- edge(U,V).
reach(V) :- first(V).
reach(V) :- reach(U), edge(U,V), not fails(U,V).
reach(U) :- reach(V), edge(U,V), not fails(U,V).
:- last(V), not reach(V).
