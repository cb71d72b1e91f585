% A bag holds four marbles, each blue or white. Three are drawn, and each is put back: blue, white,
% blue. How plausible is it that exactly one marble is blue? The example is McElreath's, as retold
% by Dietz, Fichte and Hamiti.
%
% An answer set is one way for it all to have happened: what the bag holds, and which marble came
% out each time. So counting answer sets is Bayes's rule with an even prior.
marble(1..4).
seen(1,blue). seen(2,white). seen(3,blue).

% The marbles are alike but for colour, so let the blue ones have the low numbers.
{ blues(0..4) } = 1.
colour(M,blue) :- marble(M), blues(B), M <= B.
colour(M,white) :- marble(M), blues(B), M > B.

{ drawn(D,M) : colour(M,C) } = 1 :- seen(D,C).

question(blues(1)).
#show blues/1.

% $ ./aspcount corpus/marbles.lp
% Answer sets: 20
% Plausibility of blues(1): 3/20 (15.0%)
