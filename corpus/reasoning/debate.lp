% A town debates closing its centre to cars. An answer set is a position that one can defend: its
% arguments do not attack each other, and they attack all the others. These are the stable
% extensions of Dung's abstract argumentation.
argument(close).     % close the centre, for cleaner air
argument(shops).     % the shops would lose customers
argument(walkers).   % people on foot spend more
argument(elderly).   % the elderly could not get there
argument(shuttle).   % a shuttle bus would take them
argument(budget).    % there is no money for a bus
argument(survey).    % the air was measured, and is bad
argument(air_fine).  % the air is fine as it is

attacks(shops,close). attacks(elderly,close). attacks(air_fine,close).
attacks(shops,walkers). attacks(walkers,shops).
attacks(shuttle,budget). attacks(budget,shuttle).
attacks(shuttle,elderly). attacks(survey,air_fine).

accepted(A) :- argument(A), not defeated(A).
defeated(A) :- accepted(B), attacks(B,A).

#show accepted/1.

% $ ./aspcount corpus/reasoning/debate.lp --question 'accepted(close)'
% Answer sets: 4
% Plausibility of accepted(close): 1/4 (25.0%)
