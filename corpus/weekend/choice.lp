% It may or may not be the weekend. The answer sets are {} and {weekend, beach}.
#include "default.lp".
{ weekend }.
question(beach).

% $ ./aspcount corpus/weekend/choice.lp
% Answer sets: 2
% Plausibility of beach: 1/2 (50.0%)
