% Packings of n items that fit, chosen by disjunction, with the goal as a derived atom.
weight(I, (I*I*7+I*13)\97+1) :- I = 1..n.
pack(I) ; leave(I) :- weight(I,_).
fits :- #sum { W,I : pack(I), weight(I,W) } <= 15*n.
:- not fits.
