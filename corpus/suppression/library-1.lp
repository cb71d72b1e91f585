% Group I is told:
%   If she has an essay to finish, she will study late in the library.
%   She will study late in the library.
% and is asked: does she have an essay to finish?
#include "story.lp".

{ concl }.         % some accept the observation without explaining it
:- not concl.      % it is observed that she studies late
hyp(e).            % the essay comes to mind
{ necessary(e) }.  % some hear the "if" as "only if"

question(prem(e)).

% $ ./aspcount corpus/suppression/library-1.lp
% Answer sets: 5
% Plausibility of prem(e): 2/5 (40.0%)
