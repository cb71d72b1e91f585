% Group III is told:
%   If she has an essay to finish, she will study late in the library.
%   If the library is open, she will study late in the library.
%   She will study late in the library.
% and is asked: does she have an essay to finish?
#include "story.lp".

{ concl }.     % some accept the observation without explaining it
:- not concl.  % it is observed that she studies late
necessary(e).  % the essay is heard as one of two requirements
hyp(e).        % the essay comes to mind
hyp(o).        % so do the opening hours

question(prem(e)).

% $ ./aspcount corpus/suppression/library-3.lp
% Answer sets: 4
% Plausibility of prem(e): 2/4 (50.0%)
