{ x }.
y :- x.
:- y.
:- not x.
z.
