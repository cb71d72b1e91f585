% Wason's selection task, from the principles of the suppression task. docs/modelling.md tests it.
%
% The rule is "if p then q". Four cards show p, not p, q and not q, and hide the other half. Which
% must be turned to test the rule? Here p is the condition and q the conclusion. A card is turned
% when the reasoner expects something of its hidden side.
%
% The weights are fitted to selections.csv. Always assume a version, such as version(deontic).
#include "../suppression/principles.lp".

1 { version(abstract; everyday; deontic) } 1.

% The rule itself: p is sufficient, so everyone expects q behind it.
sufficient(p).
turn(p) :- sufficient(p).

% Violation: the content decides how many think of a case that breaks the rule. They ponder the card
% that shows not q. The others ponder q, which the rule mentions.
t(0.192)::ponders(notq) :- version(abstract).
t(0.290)::ponders(notq) :- version(everyday).
t(0.640)::ponders(notq) :- version(deontic).
ponders(q) :- not ponders(notq).

% Individuals: some hear the "if" as "only if".
t(0.615)::necessary(p).

% Explain: what the card shows is an observation, and p comes to mind as its reason. But those for
% whom p is not necessary accept q without one.
:- ponders(q), not concl.
:- ponders(notq), not nconcl.
unexplained :- ponders(q), not necessary(p).
concl :- unexplained.
hyp(p) :- not unexplained.

% The explanation is what is expected of the hidden side: abduction, and contraposition.
turn(q) :- concl, prem(p).
turn(notq) :- nconcl, nprem(p).

% Second thought. The shared principles end here: by consistency a line of thought explains q or
% not q, never both. Some who turn q go on to its opposite.
t(0.174)::turn(notq) :- turn(q).

selection(p) :- turn(p), not turn(q), not turn(notq).
selection(p_q) :- turn(p), turn(q), not turn(notq).
selection(p_q_notq) :- turn(p), turn(q), turn(notq).
selection(p_notq) :- turn(p), not turn(q), turn(notq).

#show selection/1.

% $ ./aspcount corpus/selection/model.lp --assume 'version(deontic)' --marginals
% Answer sets: 5
% Total weight: 1/1
% Marginals:
%   selection(p)          13.9%  ...
%   selection(p_notq)     64.0%  ...
%   selection(p_q)        18.3%  ...
%   selection(p_q_notq)    3.9%  ...
