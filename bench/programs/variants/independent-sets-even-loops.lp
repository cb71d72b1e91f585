% Independent sets of the n x n grid, chosen by even loops and checked through a derived atom.
cell(1..n,1..n).
near(X,Y,X+1,Y; X,Y,X,Y+1) :- cell(X,Y).
on(X,Y) :- cell(X,Y), not off(X,Y).
off(X,Y) :- cell(X,Y), not on(X,Y).
clash :- near(X,Y,U,V), on(X,Y), on(U,V).
:- clash.
