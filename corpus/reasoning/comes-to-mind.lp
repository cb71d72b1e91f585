% Group III of the suppression task, with weights on what comes to mind. The group is told that
% she studies late if she has an essay, that she does if the library is open, and that she has an
% essay. The weights are illustrations: they were not measured, nor fitted to any experiment.
#include "../suppression/story.lp".

necessary(e).
0.9::prem(e).  % most take the essay as given
0.6::hyp(o).   % the opening hours come to many minds

query(concl).
#show hyp/1.
#show nprem/1.

% $ ./aspcount corpus/reasoning/comes-to-mind.lp 2> /dev/null
% Answer sets: 7
% Total weight: 83/50
% Plausibility of concl: 72/83 (86.7%)
