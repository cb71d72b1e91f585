% Group III is told:
%   If she has an essay to finish, she will study late in the library.
%   If the library is open, she will study late in the library.
%   She has an essay to finish.
% and is asked: will she study late in the library?
#include "story.lp".

necessary(e).         % the essay is heard as one of two requirements
{ hyp(o); prem(e) }.  % the opening hours may come to mind, and the essay may be doubted

question(concl).

% $ ./aspcount corpus/suppression/essay-3.lp
% Answer sets: 7
% Plausibility of concl: 3/7 (42.9%)
