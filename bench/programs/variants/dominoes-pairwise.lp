% Domino tilings of the n x n board, with overlaps forbidden pair by pair.
cell((1..n,1..n)).
domino(((X,Y),(X+1,Y)); ((X,Y),(X,Y+1))) :- cell((X,Y)).
covers((A,B),(A;B)) :- domino((A,B)), cell(B).
{ laid(D) } :- covers(D,_).
:- laid(D), laid(E), covers(D,C), covers(E,C), D < E.
covered(C) :- laid(D), covers(D,C).
:- cell(C), not covered(C).
