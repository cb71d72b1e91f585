a(1)
b :- c,
d :- \+ e, X is 1. p([1]). p('a b'). p(0.5). p("a\t"). a ← ¬b. #hide. # remark
{ a, b }. { a :- b }. :- count { X : p } =< 2. -0.5::a. &diff { a }. p(@f).
#script (lua) #end. /* c */ Bird(007). p("open
%* never closed
