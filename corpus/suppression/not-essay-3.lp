% Group III is told:
%   If she has an essay to finish, she will study late in the library.
%   If the library is open, she will study late in the library.
%   She has no essay to finish.
% and is asked: does it follow that she will not study late?
#include "story.lp".

nprem(e).          % she has no essay
{ necessary(e) }.  % some hear the "if" as "only if"
{ hyp(o) }.        % the opening hours may come to mind

question(nconcl).

% $ ./aspcount corpus/suppression/not-essay-3.lp
% Answer sets: 8
% Plausibility of nconcl: 5/8 (62.5%)
