% Derangements of n, with both degree limits written pair by pair.
item(1..n).
{ maps(I,J) } :- item(I), item(J), I != J.
:- maps(I,J), maps(I,K), J < K.
:- maps(I,K), maps(J,K), I < J.
mapped(I) :- maps(I,_).
:- item(I), not mapped(I).
