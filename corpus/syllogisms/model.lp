% How people answer the 64 syllogisms. docs/modelling.md explains the model and tests it.
%
% An answer set is a task with one of its nine answers. Twelve principles each speak against some
% answers, and an answer stands only if every objection to it is waived. A principle's weight is the
% chance of that: near 0 it is a law, and at 1 it has no say. The shares are those of a reasoner who
% tries answers at random until one stands.
%
% The weights are fitted to ragni2016.csv. Always assume a task, such as task(aa1).

1 { task(T) : syllogism(T,_,_,_) } 1.
1 { answer(nvc); answer(A) : conclusion(A,_,_,_) } 1.
:- against(Principle), not waived(Principle).

#show answer/1.

% ---- Moods, figures and premises

% a: all y are z.   i: some y are z.   e: no y are z.   o: some y are not z.
mood(a,universal,affirmative).  mood(i,particular,affirmative).
mood(e,universal,negative).     mood(o,particular,negative).
quantity(M,Q) :- mood(M,Q,_).
quality(M,Q) :- mood(M,_,Q).

% The rarer a statement is true, the more it tells (Chater and Oaksford).
informativeness(a,4; i,3; e,2; o,1).

% A figure gives the subject and the predicate of each premise. The ends are a and c.
figure(1, a,b, b,c).  figure(2, b,a, c,b).  figure(3, a,b, c,b).  figure(4, b,a, b,c).

premise(first,M,Y,Z) :- task(T), syllogism(T,M,_,F), figure(F,Y,Z,_,_).
premise(second,M,Y,Z) :- task(T), syllogism(T,_,M,F), figure(F,_,_,Y,Z).
premise(M,Y,Z) :- premise(_,M,Y,Z).
premise_mood(M) :- premise(M,_,_).

% Every answer but nvc, "no valid conclusion", has a mood, a subject and a predicate.
concludes(M,X,Y) :- answer(A), conclusion(A,M,X,Y).
concludes(M) :- concludes(M,_,_).
concludes :- concludes(_).

% ---- Objects: what the premises bring to mind, on three readings
%
% is(R,O,Z,affirmative) says that on reading R the object O is z, and is(R,O,Z,negative) that it is
% not. With neither, that is left open.

reading(logical; hasty; conversational).
opposite(affirmative,negative; negative,affirmative).
heard(R,M,Y,Z) :- reading(R), premise(M,Y,Z).

% Existential import: each term has an object, of which nothing else is assumed. Under "some" that
% object stays open (unknown generalisation), and the premise brings an example of its own.
is(R,any(Y),Y,affirmative) :- reading(R), Y = (a;b;c).
is(R,example(M,Y,Z),Y,affirmative) :- heard(R,M,Y,Z), quantity(M,particular).
is(R,example(M,Y,Z),Z,Q) :- heard(R,M,Y,Z), mood(M,particular,Q).

% Conditional: a universal premise holds of every object that is y.
is(R,O,Z,Q) :- heard(R,M,Y,Z), mood(M,universal,Q), is(R,O,Y,affirmative).

% Contraposition: an object of which it fails is not y.
is(R,O,Y,negative) :- heard(R,M,Y,Z), mood(M,universal,Q), opposite(Q,Not), is(R,O,Z,Not).

% Deliberate generalisation: in haste, "some" is extended to the other objects that are y, unless
% the opposite is known.
is(hasty,O,Z,Q) :- heard(hasty,M,Y,Z), mood(M,particular,Q), is(hasty,O,Y,affirmative),
                   O != any(Y), opposite(Q,Not), not is(hasty,O,Z,Not).

% Implicature: in conversation, "some are" and "some are not" suggest each other (Grice).
heard(conversational,M,Y,Z) :- premise(N,Y,Z), quantity(N,particular), quantity(M,particular).

% Converse: in conversation, a statement also holds with its terms exchanged.
heard(conversational,M,Z,Y) :- heard(conversational,M,Y,Z).

% Reading off: "some" takes one object, and "all" or "no" takes the one that stands for any. The
% best conclusions do not say "some" where they could say more.
holds(R,M,X,Y) :- conclusion(_,M,X,Y), mood(M,particular,Q), is(R,O,X,affirmative), is(R,O,Y,Q).
holds(R,M,X,Y) :- conclusion(_,M,X,Y), mood(M,universal,Q), is(R,any(X),Y,Q).
best(R,M,X,Y) :- holds(R,M,X,Y), quantity(M,universal).
best(R,M,X,Y) :- holds(R,M,X,Y), mood(M,particular,Q), mood(U,universal,Q), not holds(R,U,X,Y).

% ---- Principles of inference

% Logic: give a best conclusion that follows, and say that nothing follows only if that is so.
against(logic) :- concludes(M,X,Y), not best(logical,M,X,Y).
against(logic) :- answer(nvc), holds(logical,_,_,_).
t(0.719)::waived(logic) :- against(logic).

% Generalisation: a conclusion holds of the objects that first come to mind.
against(generalisation) :- concludes(M,X,Y), not holds(hasty,M,X,Y).
t(0.614)::waived(generalisation) :- against(generalisation).

% Conversation: a conclusion is the best that a speaker of the premises could have meant.
against(conversation) :- concludes(M,X,Y), not best(conversational,M,X,Y).
t(0.656)::waived(conversation) :- against(conversation).

% Substitution: an affirmative premise equates its end with b. The conclusion is the other premise,
% if that tells no more, with this end in the place of b.
rewritten(M,Y,Z) :- premise(P,M,Y,Z), premise(Other,N,_,_), Other != P, quality(N,affirmative),
                    informativeness(M,I), informativeness(N,J), I <= J.
against(substitution) :- concludes(M,X,Y), not rewritten(M,X,b), not rewritten(M,b,Y).
t(0.684)::waived(substitution) :- against(substitution).

% ---- Principles of mood

% Atmosphere (Woodworth and Sells): a conclusion is particular just if a premise is, and negative
% just if a premise is. To miss both is two objections.
marked(M,particular) :- quantity(M,particular).
marked(M,negative) :- quality(M,negative).
atmosphere(Mark) :- premise_mood(M), marked(M,Mark).
against(atmosphere(Mark)) :- concludes(M), atmosphere(Mark), not marked(M,Mark).
against(atmosphere(Mark)) :- concludes(M), marked(M,Mark), not atmosphere(Mark).
t(0.586)::waived(atmosphere(Mark)) :- against(atmosphere(Mark)).

% Matching: a conclusion has the mood of the premise that tells least.
outdone(M) :- premise_mood(M), premise_mood(N), informativeness(M,I), informativeness(N,J), J < I.
matching(M) :- premise_mood(M), not outdone(M).
against(matching) :- concludes(M), not matching(M).
t(0.723)::waived(matching) :- against(matching).

% Caution: "all" is said only if both premises say it, and "no" only if one does.
against(caution) :- concludes(a), premise_mood(M), M != a.
against(caution) :- concludes(e), not premise_mood(e).
t(0.190)::waived(caution) :- against(caution).

% Informativeness: "some are not" tells too little to be worth saying.
against(informativeness) :- concludes(o).
t(0.709)::waived(informativeness) :- against(informativeness).

% ---- Principles of order

% Chain: a conclusion follows the premises from its subject, through b, to its predicate.
chain(X,Y) :- premise(_,X,b), premise(_,b,Y).
against(chain) :- concludes(_,X,Y), not chain(X,Y).
t(0.536)::waived(chain) :- against(chain).

% First mention: a conclusion starts with the end that was heard first.
against(first_mention) :- concludes(_,c,a).
t(0.847)::waived(first_mention) :- against(first_mention).

% ---- Principles of giving up

% Foothold: nothing seems to follow if no premise says "all", or if the premises say the same of
% both ends. Each is an objection.
against(foothold(no_rule)) :- concludes, not premise_mood(a).
against(foothold(symmetry)) :- concludes, premise(M,a,b), premise(M,c,b).
against(foothold(symmetry)) :- concludes, premise(M,b,a), premise(M,b,c).
t(0.561)::waived(foothold(Lack)) :- against(foothold(Lack)).

% Reluctance: people who are asked for a conclusion would rather give one.
against(reluctance) :- answer(nvc).
t(0.144)::waived(reluctance) :- against(reluctance).

% ---- Names. These facts only spell them out: oca is "some c are not a", and ae1 has the moods a
% and e in figure 1.

conclusion(aac,a,a,c; eac,e,a,c; iac,i,a,c; oac,o,a,c; aca,a,c,a; eca,e,c,a; ica,i,c,a; oca,o,c,a).
syllogism(
    aa1,a,a,1; aa2,a,a,2; aa3,a,a,3; aa4,a,a,4; ae1,a,e,1; ae2,a,e,2; ae3,a,e,3; ae4,a,e,4;
    ai1,a,i,1; ai2,a,i,2; ai3,a,i,3; ai4,a,i,4; ao1,a,o,1; ao2,a,o,2; ao3,a,o,3; ao4,a,o,4;
    ea1,e,a,1; ea2,e,a,2; ea3,e,a,3; ea4,e,a,4; ee1,e,e,1; ee2,e,e,2; ee3,e,e,3; ee4,e,e,4;
    ei1,e,i,1; ei2,e,i,2; ei3,e,i,3; ei4,e,i,4; eo1,e,o,1; eo2,e,o,2; eo3,e,o,3; eo4,e,o,4;
    ia1,i,a,1; ia2,i,a,2; ia3,i,a,3; ia4,i,a,4; ie1,i,e,1; ie2,i,e,2; ie3,i,e,3; ie4,i,e,4;
    ii1,i,i,1; ii2,i,i,2; ii3,i,i,3; ii4,i,i,4; io1,i,o,1; io2,i,o,2; io3,i,o,3; io4,i,o,4;
    oa1,o,a,1; oa2,o,a,2; oa3,o,a,3; oa4,o,a,4; oe1,o,e,1; oe2,o,e,2; oe3,o,e,3; oe4,o,e,4;
    oi1,o,i,1; oi2,o,i,2; oi3,o,i,3; oi4,o,i,4; oo1,o,o,1; oo2,o,o,2; oo3,o,o,3; oo4,o,o,4).

% $ ./aspcount corpus/syllogisms/model.lp --assume 'task(aa1)' --marginals
% Answer sets: 9
% Total weight: ...
% Marginals:
%   answer(aac)   65.0%  ...
%   answer(aca)    8.9%  ...
%   answer(eac)    1.0%  ...
%   answer(eca)    0.5%  ...
%   answer(iac)    8.9%  ...
%   answer(ica)    5.6%  ...
%   answer(nvc)    6.7%  ...
%   answer(oac)    2.3%  ...
%   answer(oca)    1.0%  ...
