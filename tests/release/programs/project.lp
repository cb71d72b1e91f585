{ a; b; c }.
d :- a, b.
#project a/0. #project d/0.
