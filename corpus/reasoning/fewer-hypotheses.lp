% She studies late if she has an essay, and she does if she has a textbook to read. She is seen
% studying late. Does she have an essay? Any hypotheses may be entertained, but fewer are preferred.
#include "../suppression/story.lp".

:- not concl.
{ hyp(e); hyp(t) }.
#minimize { 1,X : hyp(X) }.

question(prem(e)).
#show prem/1.
#show nprem/1.

% $ ./aspcount corpus/reasoning/fewer-hypotheses.lp --optimal
% Answer sets: 2
% Optimum: 1
% Plausibility of prem(e): 1/2 (50.0%)
