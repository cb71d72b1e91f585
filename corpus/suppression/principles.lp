% Cognitive principles for reasoning with conditionals, after Dietz, Fichte and Hamiti, "A
% Quantitative Symbolic Approach to Individual Human Reasoning". docs/plausibility.md explains them.
%
% There is one conclusion and any number of conditions X. A task supplies
%
%   sufficient(X)  X is enough for the conclusion
%   necessary(X)   the conclusion cannot hold without X
%   hyp(X)         X has come to mind, and may be taken either way
%   prem(X)        X is given
%   nprem(X)       X is denied
%
% and reads off concl, that the conclusion is drawn, and nconcl, that it is denied. An answer set
% with neither is a reasoner who says that it may or may not hold.
#defined sufficient/1.
#defined necessary/1.
#defined hyp/1.

% Consistency: nobody both draws a conclusion and denies it.
:- concl, nconcl.

% Sufficient condition: one is enough.
concl :- prem(X), sufficient(X).

% Necessary condition: the lack of one is enough to deny.
nconcl :- nprem(X), necessary(X).

% Hypothesis: what has come to mind is assumed, denied or left open.
{ prem(X); nprem(X) } 1 :- hyp(X).

% All sufficient: with every known way to the conclusion denied, so is the conclusion.
nconcl :- sufficient(_), nprem(X) : sufficient(X).
