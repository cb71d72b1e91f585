% A default with an exception: birds fly, unless they are known not to.
bird(ruby).
bird(pingu).
penguin(pingu).
grounded(X) :- penguin(X).
flies(X) :- bird(X), not grounded(X).

% $ ./aspcount corpus/tutorial/negation.lp
% Answer sets: 1
