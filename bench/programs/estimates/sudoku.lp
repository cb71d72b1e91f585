% The filled Sudoku grids, of which there are 6670903752021072936960.
digit(0..8).
{ entry(R,C,D) : digit(D) } = 1 :- digit(R), digit(C).
:- digit(R), digit(D), not 1 { entry(R,C,D) : digit(C) } 1.
:- digit(C), digit(D), not 1 { entry(R,C,D) : digit(R) } 1.
:- digit(B), digit(D), not 1 { entry(R,C,D) : digit(R), digit(C), R/3*3+C/3 = B } 1.
