% The road is wet or icy. Ice that thaws makes it wet.
wet ; icy.
{ thaw }.
wet :- icy, thaw.

% $ ./aspcount corpus/tutorial/disjunction.lp
% Answer sets: 3
