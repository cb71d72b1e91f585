% Group II is told:
%   If she has an essay to finish, she will study late in the library.
%   If she has a textbook to read, she will study late in the library.
%   She has an essay to finish.
% and is asked: will she study late in the library?
#include "story.lp".

prem(e).     % she has an essay
{ hyp(t) }.  % the textbook may come to mind

question(concl).

% $ ./aspcount corpus/suppression/essay-2.lp
% Answer sets: 4
% Plausibility of concl: 4/4 (100.0%)
