% Planning in the blocks world: two towers, of the odd and of the even blocks up to n, become one
% tower in order, with one move in each of 2n-2 steps.
block(1..n). place(table). place(B) :- block(B). step(1..2*n-2).
on(B,table,0) :- B = 1..2.
on(B,B-2,0) :- B = 3..n.
{ move(B,P,T) : block(B), place(P), B != P } 1 :- step(T).
moved(B,T) :- move(B,_,T).
target(P,T) :- move(_,P,T).
covered(B,T) :- on(_,B,T-1), block(B), step(T).
:- moved(B,T), covered(B,T).
:- target(B,T), covered(B,T).
on(B,P,T) :- move(B,P,T).
on(B,P,T) :- on(B,P,T-1), not moved(B,T), step(T).
:- B = 1..n-1, not on(B,B+1,2*n-2).
#show move/3.
