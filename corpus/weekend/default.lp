% If it is the weekend she goes to the beach, unless it is cloudy. Nothing says that it is either,
% and what has no reason to hold is false: the one answer set is empty.
#defined weekend/0.
#defined cloudy/0.
beach :- weekend, not cloudy.

% $ ./aspcount corpus/weekend/default.lp --question "not beach"
% Answer sets: 1
% Plausibility of not beach: 1/1 (100.0%)
