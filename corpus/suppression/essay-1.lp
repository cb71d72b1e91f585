% Group I is told:
%   If she has an essay to finish, she will study late in the library.
%   She has an essay to finish.
% and is asked: will she study late in the library?
#include "story.lp".

prem(e).           % she has an essay
{ necessary(e) }.  % some hear the "if" as "only if"

question(concl).

% $ ./aspcount corpus/suppression/essay-1.lp
% Answer sets: 2
% Plausibility of concl: 2/2 (100.0%)
