% Group II is told:
%   If she has an essay to finish, she will study late in the library.
%   If she has a textbook to read, she will study late in the library.
%   She will study late in the library.
% and is asked: does she have an essay to finish?
#include "story.lp".

{ concl }.             % some accept the observation without explaining it
:- not concl.          % it is observed that she studies late
{ hyp(e); hyp(t) } 1.  % one explanation is enough

question(prem(e)).

% $ ./aspcount corpus/suppression/library-2.lp
% Answer sets: 7
% Plausibility of prem(e): 1/7 (14.3%)
