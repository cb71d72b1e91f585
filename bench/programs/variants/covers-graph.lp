% Minimal vertex covers of a graph that is given as vertex/1 and edge/2, in normal rules.
near(U,V; V,U) :- edge(U,V).
cover(U) :- near(U,V), not cover(V).
