% Facts, and rules without negation.
robin(ruby).
bird(X) :- robin(X).
flies(X) :- bird(X).
swims(X) :- fish(X).
fish(finn).

% $ ./aspcount corpus/tutorial/facts.lp
% Answer sets: 1
