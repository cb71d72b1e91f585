% It is the weekend, and there is no word of clouds: she goes to the beach.
#include "default.lp".
weekend.
question(beach).

% $ ./aspcount corpus/weekend/fact.lp
% Answer sets: 1
% Plausibility of beach: 1/1 (100.0%)
