% Group II is told:
%   If she has an essay to finish, she will study late in the library.
%   If she has a textbook to read, she will study late in the library.
%   She has no essay to finish.
% and is asked: does it follow that she will not study late?
#include "story.lp".

nprem(e).    % she has no essay
{ hyp(t) }.  % the textbook may come to mind

question(nconcl).

% $ ./aspcount corpus/suppression/not-essay-2.lp
% Answer sets: 4
% Plausibility of nconcl: 1/4 (25.0%)
