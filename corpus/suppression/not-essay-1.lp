% Group I is told:
%   If she has an essay to finish, she will study late in the library.
%   She has no essay to finish.
% and is asked: does it follow that she will not study late?
#include "story.lp".

nprem(e).          % she has no essay
{ necessary(e) }.  % some hear the "if" as "only if"

question(nconcl).

% $ ./aspcount corpus/suppression/not-essay-1.lp
% Answer sets: 2
% Plausibility of nconcl: 1/2 (50.0%)
