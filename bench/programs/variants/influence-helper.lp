% The worlds in which the last of n people smokes, by even loops and through a helper predicate.
person(1..n).
friend(P,Q) :- person(P), Q = P+(-2;-1;1;2), person(Q).
stressed(P) :- person(P), not calm(P).
calm(P) :- person(P), not stressed(P).
sways(P,Q) :- friend(P,Q), not ignored(P,Q).
ignored(P,Q) :- friend(P,Q), not sways(P,Q).
offers(P,Q) :- smokes(P), sways(P,Q).
tempted(Q) :- offers(_,Q).
smokes(P) :- stressed(P).
smokes(P) :- tempted(P).
observed :- smokes(n).
:- not observed.
