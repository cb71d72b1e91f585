% Two defaults that block each other.
tea :- not coffee.
coffee :- not tea.
awake :- coffee.

% $ ./aspcount corpus/tutorial/reduct.lp
% Answer sets: 2
