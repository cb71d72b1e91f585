% One more fact takes the conclusion away, which classical logic never does.
#include "fact.lp".
cloudy.

% $ ./aspcount corpus/weekend/exception.lp
% Answer sets: 1
% Plausibility of beach: 0/1 (0.0%)
