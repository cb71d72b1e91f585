says("a \"b\" \\ é\n"). at(-3; (1,2); f(g(x)); #sup). -flies(tux).
a ; b.
size(N) :- N = #count { X : at(X) }.
#show says/1. #show at/1. #show -flies/1. #show size/1. #show side(left) : a.
