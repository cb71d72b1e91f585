% It may be sunny, cloudy or both, but not neither. The answer sets are {sunny}, {cloudy} and
% {sunny, cloudy}.
#include "default.lp".
{ sunny; cloudy }.
cloudy :- not sunny.
question(sunny).

% $ ./aspcount corpus/weekend/weather.lp
% Answer sets: 3
% Plausibility of sunny: 2/3 (66.7%)
