% A sudoku of n^2 x n^2 cells. The clues are two fifths of the cells of a known solution.
digit(0..n*n-1).
box(R,C,R/n*n+C/n) :- digit(R), digit(C).
shown(R,C) :- digit(R), digit(C), (R*R*31+C*C*C*17+R*C*7+R*13+C)\101 < 40.
entry(R,C,(R\n*n+R/n+C)\(n*n)) :- shown(R,C).
{ entry(R,C,D) : digit(D) } = 1 :- digit(R), digit(C).
:- digit(R), digit(D), not 1 { entry(R,C,D) : digit(C) } 1.
:- digit(C), digit(D), not 1 { entry(R,C,D) : digit(R) } 1.
:- digit(B), digit(D), not 1 { entry(R,C,D) : box(R,C,B) } 1.
#show entry/3.
