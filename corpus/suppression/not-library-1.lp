% Group I is told:
%   If she has an essay to finish, she will study late in the library.
%   She will not study late in the library.
% and is asked: does it follow that she has no essay?
#include "story.lp".

:- not nconcl.     % it is observed that she does not, and that needs an explanation
hyp(e).            % the essay comes to mind
{ necessary(e) }.  % some hear the "if" as "only if"

question(nprem(e)).

% $ ./aspcount corpus/suppression/not-library-1.lp
% Answer sets: 1
% Plausibility of nprem(e): 1/1 (100.0%)
