/* a little of everything */
0.3::a(X); 1/5::'b c'(X) <- between(1, 2, X).
P::w(X) :- t(X, P). t([x, "s"|_t], 0.25).
0.5::\+c :- a(1).
c :- \+ (a(2) ; w([x, "s"])), Y is 2 ** 3 mod 5, Y >= 1.0, call(a, 1).
evidence(a(2), false).
query(c). query(\+a(_)).
