% Group III is told:
%   If she has an essay to finish, she will study late in the library.
%   If the library is open, she will study late in the library.
%   She will not study late in the library.
% and is asked: does it follow that she has no essay?
#include "story.lp".

:- not nconcl.         % it is observed that she does not, and that needs an explanation
necessary(e).          % the essay is heard as one of two requirements
{ hyp(o); hyp(e) } 1.  % one explanation is enough

question(nprem(e)).

% $ ./aspcount corpus/suppression/not-library-3.lp
% Answer sets: 2
% Plausibility of nprem(e): 1/2 (50.0%)
