% Group II is told:
%   If she has an essay to finish, she will study late in the library.
%   If she has a textbook to read, she will study late in the library.
%   She will not study late in the library.
% and is asked: does it follow that she has no essay?
#include "story.lp".

:- not nconcl.  % it is observed that she does not, and that needs an explanation
hyp(e).         % the essay comes to mind
hyp(t).         % so does the textbook

question(nprem(e)).

% $ ./aspcount corpus/suppression/not-library-2.lp
% Answer sets: 1
% Plausibility of nprem(e): 1/1 (100.0%)
