#const n=2. [default] #defined u/0. #external x(1..n). [free]
d(1..3;"s\n";f(0x1f,(a,),#inf)). %* a %* nested *% comment *%
1 { p(X) : d(X), not q(X); -q(1) } n :- not not x(_).
q(X); not p(X) : d(X) :- p(X), 0 < X*2-1 <= |~X|**2\3.
#sum+ { X,a : r(X) : p(X) } != 1 :- N = #min { X : q(X) }, p(Y) : q(Y); #true.
0.25::a; 1/3::b :- #count { X : p(X) } > 1, #max { 1 : a } = 1.
#edge (X,1) : p(X). #heuristic a. [1@2,sign] #project p/1. #show -q/1. #show X : p(X).
:~ p(X). [X@1,X] #maximize { 1,X : q(X) }. #program step(t). s(t).
