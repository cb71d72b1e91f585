% Directed Hamiltonian cycles of the n x n grid: arcs by disjunction, degrees by pairs.
node((1..n,1..n)). start((1,1)).
arc((X,Y),(U,V)) :- node((X,Y)), node((U,V)), |X-U| + |Y-V| = 1.
next(U,V) ; skip(U,V) :- arc(U,V).
:- next(U,V), next(U,W), V < W.
:- next(U,W), next(V,W), U < V.
reach(V) :- start(U), next(U,V).
reach(V) :- reach(U), next(U,V).
:- node(V), not reach(V).
