% Some coins were tossed, and not all of them show tails. Does the first show heads?
#const coins = 3.
coin(1..coins).
{ heads(C) } :- coin(C).
:- not heads(_).
question(heads(1)).
#show heads/1.

% $ ./aspcount corpus/tutorial/plausibility.lp
% Answer sets: 7
% Plausibility of heads(1): 4/7 (57.1%)
