% Proper 3-colourings of the n x n grid, with the colours chosen by disjunction.
cell(1..n,1..n).
near((X,Y),(X+1,Y); (X,Y),(X,Y+1)) :- cell(X,Y).
paint((X,Y),red) ; paint((X,Y),green) ; paint((X,Y),blue) :- cell(X,Y).
:- near(U,V), paint(U,C), paint(V,C).
