% The twelve cases of the suppression task in one program, with four weights that they share.
% docs/modelling.md tests it. With no lapses and the other weights at one half, each case has the
% plausibility of its own file.
%
% The weights are fitted to byrne.csv. Always assume a case and a group, such as group(1).
#include "story.lp".

1 { case(essay; not_essay; library; not_library) } 1.
1 { group(1..3) } 1.

% The conditions that a group hears of.
mentioned(e).
mentioned(t) :- group(2).
mentioned(o) :- group(3).

% Fact: what is said of the essay is taken as true, though the opening hours may cast doubt on it.
prem(e) :- case(essay), not group(3).
{ prem(e) } :- case(essay), group(3).
nprem(e) :- case(not_essay).

% Explain: what is said of the library is an observation, which needs a reason.
observation :- case(library; not_library).
:- case(library), not concl.
:- case(not_library), not nconcl.

% Some accept that she studies late without any reason.
t(0.286)::unexplained :- case(library).
concl :- unexplained.
:- unexplained, prem(X), sufficient(X).

% Some hear the "if" as "only if". Beside the opening hours all do, unless the essay is denied.
necessary(e) :- group(3), not case(not_essay).
t(0.572)::necessary(e) :- ambiguous.
ambiguous :- group(1).
ambiguous :- group(3), case(not_essay).

% A fact about the essay may bring the other condition to mind. An observation brings them all,
% unless either would explain it: then one is enough (minimal).
either_explains :- case(library), group(2).
either_explains :- case(not_library), group(3).
optional(X) :- mentioned(X), X != e, not observation.
optional(X) :- mentioned(X), either_explains.
t(0.079)::hyp(X) :- optional(X).
hyp(X) :- mentioned(X), observation, not either_explains.
:- either_explains, 2 { hyp(X) }.

% Lapse: some withhold a conclusion that they have reached. Without this, four cases would be
% unanimous, and the people who dissent impossible.
reached :- case(essay), concl.
reached :- case(not_essay), nconcl.
reached :- case(library), prem(e).
reached :- case(not_library), nprem(e).
t(0.058)::lapse.
drawn :- reached, not lapse.

question(drawn).

% $ ./aspcount corpus/suppression/weighted.lp --assume 'case(library)' --assume 'group(2)'
% Answer sets: 14
% Total weight: ...
% Plausibility of drawn: ... (11.4%)
