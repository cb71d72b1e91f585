% Links that join two corners of the n x n grid: chosen by disjunction, followed through helper
% predicates, with the goal as a derived atom.
node((1..n,1..n)). source((1,1)). target((n,n)).
link((X,Y),(X+1,Y)) :- node((X,Y)), X < n.
link((X,Y),(X,Y+1)) :- node((X,Y)), Y < n.
up(U,V) ; down(U,V) :- link(U,V).
usable(U,V; V,U) :- up(U,V).
carries(U,V) :- reach(U), usable(U,V).
reach(V) :- source(V).
reach(V) :- carries(_,V).
connected :- target(V), reach(V).
:- not connected.
