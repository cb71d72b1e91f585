#const n = 6.
edge(X,X+1) :- X = 1..n-1. edge(X,X+2) :- X = 1..n-2.
{ up(X,Y) } :- edge(X,Y).
reach(1).
reach(Y) :- reach(X), up(X,Y).
reach(X) :- reach(Y), up(X,Y).
:- not reach(n).
#show reach/1.
