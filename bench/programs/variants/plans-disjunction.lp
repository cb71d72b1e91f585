% Plans of n moves across an 8 x 8 room, with moves by disjunction and a derived goal.
cell(1..8,1..8). step(1..n).
offset(north,0,1; east,1,0; south,0,-1; west,-1,0).
next((X,Y),D,(X+DX,Y+DY)) :- cell(X,Y), offset(D,DX,DY), cell(X+DX,Y+DY).
at((1,1),0).
go(north,T) ; go(east,T) ; go(south,T) ; go(west,T) :- step(T).
at(Q,T) :- at(P,T-1), go(D,T), next(P,D,Q).
arrived :- at((8,8),n).
:- not arrived.
