% Directed Hamiltonian cycles of a graph that is given as vertex/1 and edge/2: degrees by #count,
% and the goal as a derived atom.
{ next(U,V); next(V,U) } :- edge(U,V).
:- vertex(U), #count { V : next(U,V) } > 1.
:- vertex(V), #count { U : next(U,V) } > 1.
reach(V) :- first(U), next(U,V).
reach(V) :- reach(U), next(U,V).
toured :- reach(V) : vertex(V).
:- not toured.
