% Committees of n/2 out of n people, chosen by even loops and sized by two #count constraints.
person(1..n).
member(P) :- person(P), not outside(P).
outside(P) :- person(P), not member(P).
:- #count { P : member(P) } > n/2.
:- #count { P : member(P) } < n/2.
