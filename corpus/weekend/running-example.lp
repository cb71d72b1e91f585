% The running example of Dietz, Fichte and Hamiti: any weather on any day. That it is sunny holds in
% some answer sets and not in all, and plausibility says in how many.
#include "weather.lp".
{ weekend }.

% $ ./aspcount corpus/weekend/running-example.lp
% Answer sets: 6
% Plausibility of sunny: 4/6 (66.7%)
